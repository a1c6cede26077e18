using Hospital.Policies.Durations;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>The parts of a model that a site file may leave out, and the summaries of it that several trainers need.</summary>
internal static class ModelRequirements
{
    public static HourlyProfile RequiredArrivals(this PatientClass patients) =>
        patients.Arrivals ?? throw Lacks(patients, "arrivalsPerHour");

    public static Distribution RequiredStay(this PatientClass patients) => patients.Stay ?? throw Lacks(patients, "stay");

    /// <summary>The beds that the class would fill on average if nobody waited (λ/μ).</summary>
    public static double Load(this PatientClass patients) => patients.RequiredArrivals().Mean * patients.RequiredStay().MeanHours;

    /// <summary>The hours after which every class's arrivals repeat.</summary>
    public static int ArrivalPeriodHours(this Unit unit) => unit.Classes.Max(patients => patients.RequiredArrivals().Values.Length);

    /// <summary>Null for no limit.</summary>
    public static int? TotalBeds(this Unit unit)
    {
        if (unit.Areas.Any(area => area.Beds.Count is null))
            return unit.Beds.Count;

        var inAreas = unit.Areas.Sum(area => area.Beds.Count!.Value);
        return Math.Min(inAreas, unit.Beds.Count ?? inAreas);
    }

    /// <summary>The patients whom the beds, and the nurses of an average shift, can hold at the usual mix of classes.</summary>
    public static double Capacity(this Unit unit)
    {
        var nursesPerPatient = MeanNursesPerPatient(unit);
        var beds = MeanStaffedBeds(unit) * unit.OccupiedShareOfBedTime();
        if (unit.Nurses.IsEmpty && double.IsInfinity(beds))
            throw new PolicyNotApplicableException("it has no limit on beds or nurses, so nobody ever waits; add \"beds\".");

        var nursedBeds = unit.Nurses.IsEmpty ? double.PositiveInfinity : unit.Nurses.Average() / nursesPerPatient;
        return Math.Min(nursedBeds, beds);
    }

    /// <summary>Whether there is anything for a staffing policy to decide.</summary>
    public static bool PlansShifts(this Unit unit) => unit.Areas.Length > 1 && !unit.Nurses.IsEmpty && !unit.Shifts.Starts.IsEmpty;

    /// <summary>Whether a race could change anything.</summary>
    public static bool IsWorthRacing(this Unit unit, PolicyKind kind)
    {
        if (kind == PolicyKind.Staffing)
            return unit.PlansShifts();

        return unit.AllowsHoldsOrOverflow || unit.Classes.Count(patients => !patients.Protected) > 1;
    }

    public static bool HasAnythingToRace(this Unit unit) => Enum.GetValues<PolicyKind>().Any(kind => unit.IsWorthRacing(kind));

    private static double MeanStaffedBeds(Unit unit)
    {
        var inAreas = unit.Areas.Sum(area => area.StaffedBeds?.Mean ?? area.Beds.Count ?? double.PositiveInfinity);
        return Math.Min(inAreas, unit.StaffedBeds?.Mean ?? unit.Beds.Count ?? double.PositiveInfinity);
    }

    private static double MeanNursesPerPatient(Unit unit)
    {
        var load = unit.Classes.Sum(Load);
        var nursesNeeded = unit.Classes.Select((patients, index) => patients.Load() * unit.Need.NursesFor(index)).Sum();
        return load > 0 ? nursesNeeded / load : 1;
    }

    private static PolicyNotApplicableException Lacks(PatientClass patients, string key) =>
        new($"class {MessageText.Quote(patients.Id)} has no {key}; add it to the site file.");
}

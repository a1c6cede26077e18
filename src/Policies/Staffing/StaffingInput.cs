using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>All that a staffing policy may know as a shift starts. It cannot change any of it.</summary>
internal readonly ref struct StaffingInput(Occupancy occupancy, int nurses, double startHourOfWeek, double hours)
{
    public Unit Unit => occupancy.Unit;

    public int Nurses => nurses;

    /// <summary>Local hours since Monday 00:00.</summary>
    public double StartHourOfWeek => startHourOfWeek;

    /// <summary>How long the plan must last.</summary>
    public double Hours => hours;

    /// <summary>Null where there is no forecast for the shift, so that a policy goes by the rates that it was trained on.</summary>
    public ComingArrivals? Coming { get; init; }

    public ReadOnlySpan<int> Waiting => occupancy.Waiting;

    public int InBed(int area, int patientClass) => occupancy.PatientsIn(area, patientClass);

    /// <summary>The whole nurses that an area's patients need now.</summary>
    public int NursesNeededIn(int area) => occupancy.NursesNeededIn(area);

    public int InBed(int area) => occupancy.PatientsIn(area);

    /// <summary>The beds that an area can fill, on average over the shift. Where the model does not vary them, those open now.</summary>
    public int BedsIn(int area)
    {
        var openNow = occupancy.BedsIn(area);
        var listed = Unit.Areas[area];
        if (listed.StaffedBeds is not { } staffed)
            return listed.Beds.Count is { } count ? Math.Min(openNow, Occupiable(Math.Max(count, openNow))) : openNow;

        var meanStaffed = staffed.MeanOver(startHourOfWeek, hours);
        var stillToOpen = Math.Max(0, meanStaffed - staffed[(int)startHourOfWeek]);
        return (int)Math.Min(Math.Round(openNow + stillToOpen), Occupiable(meanStaffed));
    }

    /// <summary>
    /// By area, the nurses that it would need with every open bed holding its neediest class; infinite with no bed limit.
    /// </summary>
    public double[] MostUsefulNurses()
    {
        var nurses = new double[Unit.Areas.Length];
        for (var area = 0; area < nurses.Length; area++)
            nurses[area] = NursesForFullBeds(area);

        return nurses;
    }

    private int Occupiable(double beds) => (int)Math.Round(beds * Unit.OccupiedShareOfBedTime());

    private double NursesForFullBeds(int area)
    {
        // Keeps 3 × ⅓ from being rounded up to 2.
        const double RoundingSlack = 1e-9;

        var beds = BedsIn(area);
        if (beds == Occupancy.NoLimit)
            return double.PositiveInfinity;

        var nursesPerBed = Unit.Areas[area].Classes.Select(Unit.Need.NursesFor).DefaultIfEmpty().Max();
        return Math.Ceiling((beds * nursesPerBed) - RoundingSlack);
    }
}

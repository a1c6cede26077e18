using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>Reduces each area of a unit to one queue, as the staffing policies see it.</summary>
internal static class AreaQueueModels
{
    // A class tries its areas in order, and how many overflow depends on who else is there. A few rounds settle that.
    private const int OverflowRounds = 7;

    // Keeps the offered load finite in an area that is always full.
    private const double MaxOverflowShare = 0.9;

    // A cost that is not linear is taken at its average over a queue this long.
    private const double TypicalQueue = 3;

    // Arrivals an hour that are added to the real ones, so that an area that nobody comes to is described by the classes
    // that could come, or failing those by every class.
    private const double TraceOfOwnClass = 1e-12;
    private const double TraceOfAnyClass = 1e-24;

    // Rounding to this many decimals takes those traces out of a rate that should be 0.
    private const int DecimalsAboveTraces = 12;

    /// <summary>One for each area. Null unless every class has arrivals and a stay.</summary>
    public static ImmutableArray<AreaQueueModel>? Of(Unit unit)
    {
        if (!unit.HasModel)
            return null;

        var usualNurses = unit.Nurses.IsEmpty ? null : NurseApportionment.UsualSplit(unit, (int)Math.Round(unit.Nurses.Average()));
        var chanceFull = new double[unit.Areas.Length];
        var models = ModelsGiven(unit, chanceFull);
        for (var round = 0; round < OverflowRounds; round++)
        {
            for (var area = 0; area < chanceFull.Length; area++)
            {
                var nurses = usualNurses?[area] ?? Unit.MaxNurses;
                chanceFull[area] = NextChanceFull(unit, area, models[area], nurses, chanceFull[area]);
            }

            models = ModelsGiven(unit, chanceFull);
        }

        return models;
    }

    /// <summary>Moves the chance that an area is full half way to what its model says, so that the rounds do not oscillate.</summary>
    private static double NextChanceFull(Unit unit, int area, AreaQueueModel model, int nurses, double chanceFull)
    {
        // The model holds the load that the area carries. Where patients can go elsewhere, it was offered more than that.
        var overflowShare = CanOverflow(unit, area) ? Math.Min(MaxOverflowShare, chanceFull) : 0;
        var offeredLoad = model.OfferedLoad / (1 - overflowShare);
        var places = model.PlacesWith(nurses, unit.Areas[area].Beds.Count ?? Unit.MaxBeds);
        return (chanceFull + Erlang.ChanceFull(places, offeredLoad)) / 2;
    }

    private static bool CanOverflow(Unit unit, int area) => unit.Areas[area].Classes.Any(c => !IsLastChoice(unit, area, c));

    private static bool IsLastChoice(Unit unit, int area, int patientClass) => unit.AreasOf(patientClass).Last() == area;

    private static ImmutableArray<AreaQueueModel> ModelsGiven(Unit unit, double[] chanceFull)
    {
        var models = ImmutableArray.CreateBuilder<AreaQueueModel>(unit.Areas.Length);
        for (var area = 0; area < unit.Areas.Length; area++)
        {
            var classShares = new double[unit.Classes.Length];
            foreach (var c in unit.Areas[area].Classes)
                classShares[c] = ShareComingTo(unit, area, c, chanceFull);

            models.Add(ModelOf(unit, classShares));
        }

        return models.MoveToImmutable();
    }

    /// <summary>The share of a class who find every earlier area full, and this one either free or their last choice.</summary>
    private static double ShareComingTo(Unit unit, int area, int patientClass, double[] chanceFull)
    {
        var share = 1.0;
        foreach (var earlier in unit.AreasOf(patientClass).TakeWhile(other => other != area))
            share *= chanceFull[earlier];

        return IsLastChoice(unit, area, patientClass) ? share : share * (1 - chanceFull[area]);
    }

    private static AreaQueueModel ModelOf(Unit unit, double[] classShares)
    {
        var classes = Enumerable.Range(0, classShares.Length).ToList();
        var patients = classes.ConvertAll(c => ArrivalsWithTraces(unit.Classes[c], classShares[c]));
        var work = classes.ConvertAll(c => patients[c] * unit.Need.NursesFor(c));
        var allPatients = patients.Sum();
        var allWork = work.Sum();

        var workInBeds = classes.Sum(c => work[c] * unit.Classes[c].Stay!.MeanHours);
        var leavingRate = classes.Sum(c => work[c] * unit.Classes[c].LeavingRate) / allWork;
        var waitingCost = classes.Sum(c => patients[c] * WaitingCost(unit.Classes[c])) / allPatients;
        var triageHours = classes.Sum(c => patients[c] * (unit.Classes[c].Triage?.MeanHours ?? 0)) / allPatients;

        return new AreaQueueModel(
            ClassShares: [.. classShares.Select(Rounding.ToNineFigures)],
            Work: [.. WorkByHour(unit, classShares).Select(Rounding.ToNineFigures)],
            Need: Rounding.ToNineFigures(allWork / allPatients),
            DischargeRate: Rounding.ToNineFigures(allWork / workInBeds),
            LeavingRate: Rounding.ToNineFigures(Math.Round(leavingRate, DecimalsAboveTraces)),
            WaitingCost: Rounding.ToNineFigures(waitingCost))
        {
            TriageHours = Rounding.ToNineFigures(Math.Round(triageHours, DecimalsAboveTraces)),
        };
    }

    private static double ArrivalsWithTraces(PatientClass patients, double share) =>
        (share * patients.Arrivals!.Mean) + (share * TraceOfOwnClass) + TraceOfAnyClass;

    private static double[] WorkByHour(Unit unit, double[] classShares)
    {
        var period = unit.Classes.Max(patients => patients.Arrivals!.Values.Length);
        var work = new double[period];
        for (var hour = 0; hour < period; hour++)
        {
            for (var c = 0; c < classShares.Length; c++)
                work[hour] += classShares[c] * unit.Need.NursesFor(c) * unit.Classes[c].Arrivals![hour];
        }

        return work;
    }

    private static double WaitingCost(PatientClass patients)
    {
        var extraForQueue = Math.Pow(TypicalQueue, patients.Cost.Exponent - 1) - 1;
        return patients.HourlyCost + (patients.Cost.Waiting * extraForQueue);
    }
}

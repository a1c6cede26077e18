using Hospital.Training.Statistics;
using Hospital.Training.Visits;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Bottlenecks;

/// <summary>Tells whether staff keep beds free while patients wait. If so, the beds in use are fewer than the staffed ones.</summary>
/// <remarks>
/// In a full area, an admission is as likely just before somebody comes as just after. Where a bed is kept, their coming brings one.
/// </remarks>
internal static class KeptBeds
{
    private const int MinArrivals = 30;

    /// <summary>Of a class's patients who find a line, more than this share must clearly find a bed too.</summary>
    private const double MinShareFindingABed = 0.05;

    /// <summary>Wider than usual, since every class of every area is tried.</summary>
    private const double ConfidenceLevel = 0.999;

    /// <summary>A window is whole minutes, and at least so many, since times may have been recorded to the minute.</summary>
    private const double MinWindowMinutes = 2;

    /// <summary>So that an admission at the very instant of an arrival counts as after it.</summary>
    private const double RoundingHours = 0.5 / SecondsPerHour;

    public static bool AreSeenIn(VisitLog log, AreaHistory area)
    {
        var own = log.Visits.Where(visit => log.Unit.Areas[area.Index].Takes(visit.Class));
        return own.GroupBy(visit => visit.Class).Any(ofClass => BringAdmissions(ofClass, area));
    }

    private static bool BringAdmissions(IEnumerable<Visit> visits, AreaHistory area)
    {
        var brought = visits.Select(visit => AdmissionsBroughtBy(visit, area)).OfType<double>().ToList();
        return brought.Count >= MinArrivals && Estimate.Of(brought, ConfidenceLevel).Low() > MinShareFindingABed;
    }

    /// <summary>Those just after a patient's triage, less those just before; null unless somebody else waited throughout.</summary>
    private static double? AdmissionsBroughtBy(Visit visit, AreaHistory area)
    {
        var triaged = visit.ArrivalHour + visit.TriageHours - RoundingHours;
        var window = Math.Ceiling(MinWindowMinutes + (2 * MinutesPerHour * visit.CallDelayHours)) / MinutesPerHour;
        var before = triaged - window;
        var after = triaged + window;
        if (area.InLine.CountAt(before) <= area.InLine.EndsBetween(before, after))
            return null;

        return area.InBed.StartsBetween(triaged, after) - area.InBed.StartsBetween(before, triaged);
    }
}

using Hospital.Policies.Priority;
using Hospital.Training.Visits;
using MathNet.Numerics.Statistics;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Practice;

/// <summary>
/// Where staff put patients. Of the areas with room they fill the one that takes the fewest classes, as a fast track is filled first.
/// They overflow a class at once, after some wait, or never.
/// </summary>
/// <param name="order">Whom they take first.</param>
/// <param name="overflowAfterHours">By class, the wait after which they overflow a patient; infinite for never.</param>
internal sealed class StaffPlacement(IPriorityPolicy order, double[] overflowAfterHours) : IPlacementPolicy
{
    /// <summary>A class of which a smaller share overflowed does so only by exception.</summary>
    private const double MinOverflowShare = 0.005;

    /// <summary>The wait after which staff overflow is this quantile of the waits of those who did.</summary>
    private const double ShortWaitQuantile = 0.1;

    /// <summary>A shorter delay counts as none, and a longer one is kept to within so many minutes.</summary>
    private const int StepMinutes = 5;

    /// <summary>More than any order's score, so that an area's own classes have its room before its guests.</summary>
    private const double GuestHandicap = 1e10;

    public int ReviewMinutes { get; } =
        Array.Exists(overflowAfterHours, hours => hours > 0 && double.IsFinite(hours)) ? StepMinutes : order.ReviewMinutes;

    /// <param name="log">With its pools as areas.</param>
    /// <param name="order">Staff's own.</param>
    /// <param name="beforeHour">Only the places of patients who came earlier are fitted.</param>
    public static CandidatePolicy Of(VisitLog log, CandidatePolicy order, double beforeHour)
    {
        if (log.Unit.Areas.Length == 1)
            return order;

        var admitted = log.Visits.Where(visit => visit.WasAdmitted && visit.ArrivalHour < beforeHour).ToLookup(visit => visit.Class);
        var delays = log.Unit.Classes.Select((_, patientClass) => OverflowAfterHours(log, admitted[patientClass]));
        return order with { Priority = new StaffPlacement(order.Priority, [.. delays]) };
    }

    public void Score(in PriorityInput input, Span<double> scores)
    {
        order.Score(input, scores);
        for (var patientClass = 0; patientClass < scores.Length; patientClass++)
        {
            var withRoom = input.AreasWithRoom(patientClass);
            if (!withRoom.IsEmpty && (withRoom & input.AreasOf(patientClass)).IsEmpty)
                scores[patientClass] -= GuestHandicap;
        }
    }

    public string Explain(in PriorityInput input, int patientClass) => order.Explain(input, patientClass);

    public Placement Place(in PriorityInput input, in PlacementOptions options)
    {
        var own = options.Areas & input.AreasOf(options.Class);
        if (own.IsEmpty)
        {
            var isTooSoon = input.LongestWaitHours(options.Class) < overflowAfterHours[options.Class];
            return isTooSoon && options.MayWait ? Placement.Wait : options.FirstArea;
        }

        var narrowest = own.First;
        foreach (var area in own)
        {
            if (input.Unit.Areas[area].Classes.Length < input.Unit.Areas[narrowest].Classes.Length)
                narrowest = area;
        }

        return new Placement(narrowest);
    }

    private static double OverflowAfterHours(VisitLog log, IEnumerable<Visit> admitted)
    {
        var guests = admitted.Where(visit => visit.OverflowedIn(log.Unit)).ToList();
        if (guests.Count <= MinOverflowShare * admitted.Count())
            return double.PositiveInfinity;

        var isAtOnce = MinutesPerHour * guests.Select(visit => visit.QueueHours).Quantile(ShortWaitQuantile) < StepMinutes;
        return isAtOnce ? 0 : guests.Select(visit => visit.WaitHours).Quantile(ShortWaitQuantile);
    }
}

using Hospital.Training.Bottlenecks;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Visits;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Shadow;

/// <summary>A mean wait in minutes, split by what it was for. All are 0 where nobody was seen.</summary>
/// <param name="TriageMinutes">Until a class was recorded.</param>
/// <param name="BedMinutes">In line, for a staffed bed.</param>
/// <param name="OtherMinutes">For what the history does not show, such as a doctor or registration.</param>
/// <param name="UnknownMinutes">In line, where the bottleneck cannot be told.</param>
internal readonly record struct WaitParts(double TriageMinutes, double BedMinutes, double OtherMinutes, double UnknownMinutes)
{
    public double Total() => TriageMinutes + BedMinutes + OtherMinutes + UnknownMinutes;
}

/// <summary>What the patients who were seen waited for.</summary>
/// <param name="Mean">Over the judged period.</param>
/// <param name="ByHourOfWeek">By the local hour of arrival, from Monday 00:00.</param>
internal sealed record WaitCauses(WaitParts Mean, IReadOnlyList<WaitParts> ByHourOfWeek)
{
    public static WaitCauses Of(QueueAnalysis queue, EvaluationPeriod period)
    {
        var seen = queue.Log.Visits.Where(visit => visit.WasAdmitted && period.Contains(visit.ArrivalHour));
        var byHour = seen.ToLookup(visit => (int)queue.Log.HourOfWeek(visit.ArrivalHour), visit => PartsOf(visit, queue));
        var hours = Enumerable.Range(0, HoursPerWeek).Select(hour => MeanOf([.. byHour[hour]]));
        return new WaitCauses(MeanOf([.. byHour.SelectMany(parts => parts)]), [.. hours]);
    }

    private static WaitParts PartsOf(Visit visit, QueueAnalysis queue)
    {
        var triageHours = Math.Min(visit.TriageHours, visit.WaitHours);
        var middleOfQueue = visit.CallableHour + (visit.QueueHours / 2);
        var bedHours = visit.QueueHours * queue.BedShareAt(queue.Log.HourOfDay(middleOfQueue));
        var unknownHours = queue.Bottleneck.Kind == BottleneckKind.None ? visit.QueueHours : 0;
        var otherHours = Math.Max(0, Math.Round(visit.WaitHours - triageHours - bedHours - unknownHours, digits: 6));
        return new WaitParts(
            MinutesPerHour * triageHours, MinutesPerHour * bedHours, MinutesPerHour * otherHours, MinutesPerHour * unknownHours);
    }

    private static WaitParts MeanOf(List<WaitParts> waits)
    {
        if (waits.Count == 0)
            return default;

        return new WaitParts(
            waits.Average(wait => wait.TriageMinutes),
            waits.Average(wait => wait.BedMinutes),
            waits.Average(wait => wait.OtherMinutes),
            waits.Average(wait => wait.UnknownMinutes));
    }
}

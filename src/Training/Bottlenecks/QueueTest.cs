using Hospital.Training.Visits;
using MathNet.Numerics.Statistics;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Bottlenecks;

/// <summary>Is there a queue at all? In one, patients who find more people in line wait longer.</summary>
/// <param name="Correlation">Of the ranks of those two, among patients of one class who came in the same hour of the day.</param>
/// <param name="MeanQueueMinutes">The time in line, over all who got a bed.</param>
internal sealed record QueueTest(double Correlation, double MeanQueueMinutes)
{
    public const double MinCorrelation = 0.25;

    /// <summary>Less is within the rounding of times that were recorded to the minute.</summary>
    private const double MinQueueMinutes = 1;

    public bool Passed => Problem is null;

    /// <summary>Why the history shows no queue, in a sentence; null if it shows one.</summary>
    public string? Problem
    {
        get
        {
            if (Correlation < MinCorrelation)
                return $"Waits hardly grow with the number waiting (a rank correlation of {Correlation:0.00}), so they are not a queue's.";
            if (MeanQueueMinutes < MinQueueMinutes)
                return "Hardly anybody waits once they can be called, so there is no queue to reorder.";

            return null;
        }
    }

    public static QueueTest Of(VisitLog log, IReadOnlyList<AreaHistory> areas)
    {
        var seen = log.Visits.Where(visit => visit.WasAdmitted);
        if (!seen.Any())
            return new QueueTest(Correlation: 0, MeanQueueMinutes: 0);

        // Waits that merely follow the clock, as the crowd does, are no sign of a queue.
        var groups = seen.Select(visit => (visit.Class * HoursPerDay) + log.HourOfDay(visit.CallableHour)).ToArray();
        var waits = RanksWithinGroups(seen.Select(visit => visit.QueueHours), groups);
        var ahead = RanksWithinGroups(seen.Select(visit => (double)LineOf(visit).CountJustBefore(visit.CallableHour)), groups);

        var correlation = MathNet.Numerics.Statistics.Correlation.Pearson(waits, ahead);
        return new QueueTest(double.IsFinite(correlation) ? correlation : 0, MinutesPerHour * seen.Average(visit => visit.QueueHours));

        // One who overflowed had been in line for an area of their own.
        Spells LineOf(Visit visit) => areas[visit.OverflowedIn(log.Unit) ? log.Unit.AreasOf(visit.Class).First() : visit.Area].InLine;
    }

    /// <summary>Each value's rank among all, less the mean rank of its group.</summary>
    private static double[] RanksWithinGroups(IEnumerable<double> values, int[] groups)
    {
        var ranks = values.Ranks();
        var byGroup = ranks.Index().GroupBy(rank => groups[rank.Index], rank => rank.Item);
        var means = byGroup.ToDictionary(group => group.Key, group => group.Average());
        return [.. ranks.Select((rank, index) => rank - means[groups[index]])];
    }
}

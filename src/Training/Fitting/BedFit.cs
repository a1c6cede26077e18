using Hospital.Policies.Input;
using MathNet.Numerics.Statistics;

namespace Hospital.Training.Fitting;

/// <summary>The beds that are really in use, which a count of the furniture overstates.</summary>
internal static class BedFit
{
    private const int FewestWaiters = 30;
    private const double LeastWaitHours = 1 / 60.0;

    /// <summary>How many were in beds when somebody who had waited got one, since the unit was then as full as it gets.</summary>
    public static (int Beds, string Basis) Of(IEnumerable<Visit> visits, bool hasAdmissionTimes)
    {
        var (ends, all, afterWait) = (new PriorityQueue<int, double>(), new List<double>(), new List<double>());
        foreach (var visit in visits.Where(visit => visit.WasSeen).OrderBy(visit => visit.Seen))
        {
            while (ends.TryPeek(out _, out var end) && end <= visit.Seen)
                ends.Dequeue();
            ends.Enqueue(0, visit.Gone);
            all.Add(ends.Count);
            if (visit.Wait >= LeastWaitHours)
                afterWait.Add(ends.Count);
        }

        return all.Count == 0 ? (0, "Nobody was admitted.")
            : !hasAdmissionTimes
                ? (Percentile(all), "There are no admission times, so this is only the census that 1 arrival in 10 met or passed.")
            : afterWait.Count < FewestWaiters
                ? ((int)all.Max(), "Hardly anybody waited, so this is the most that were ever in use; there may be more.")
            : (Percentile(afterWait),
                $"In use when somebody who had waited got a bed: the 90th percentile of {MessageText.Count(afterWait.Count, "admission")}.");
    }

    private static int Percentile(List<double> counts) => (int)Math.Round(counts.Quantile(0.9));
}

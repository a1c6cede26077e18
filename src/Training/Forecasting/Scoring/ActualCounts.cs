using Hospital.Training.Forecasting.Arrivals;
using NodaTime;

namespace Hospital.Training.Forecasting.Scoring;

/// <summary>What a history says happened, for any hour in it.</summary>
/// <param name="history">Whole.</param>
/// <param name="counts">They say where its gaps are.</param>
internal sealed class ActualCounts(StayHistory history, HourlyCounts counts)
{
    private readonly double[] _arrivals = [.. history.Stays.Select(stay => stay.Arrival)];
    private readonly double[] _ends = [.. history.Stays.Select(stay => stay.End).Order()];

    /// <summary>False for an hour before the history, or in a gap.</summary>
    public bool KnowsHourEnding(Instant end)
    {
        var start = history.Hours.HoursTo(end) - 1;
        return start >= 0 && (start >= counts.Hours || counts[(int)start] is not null);
    }

    public int ArrivalsInHourEnding(Instant end)
    {
        var hour = history.Hours.HoursTo(end);
        return CountBelow(_arrivals, hour) - CountBelow(_arrivals, hour - 1);
    }

    public int PresentAt(Instant moment)
    {
        var justAfter = Math.BitIncrement(history.Hours.HoursTo(moment));
        return CountBelow(_arrivals, justAfter) - CountBelow(_ends, justAfter);
    }

    private static int CountBelow(double[] sorted, double limit) => ~sorted.AsSpan().BinarySearch(new JustBelow(limit));

    /// <summary>It equals nothing, so a search for it finds where the values reach the limit.</summary>
    private readonly record struct JustBelow(double Limit) : IComparable<double>
    {
        public int CompareTo(double other) => other < Limit ? 1 : -1;
    }
}

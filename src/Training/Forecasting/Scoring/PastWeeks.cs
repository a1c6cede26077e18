using MathNet.Numerics.Statistics;
using NodaTime;

namespace Hospital.Training.Forecasting.Scoring;

/// <summary>The forecast that anybody could make, and that ours must beat: the same hour in past weeks.</summary>
internal sealed class PastWeeks(ActualCounts actual, DateTimeZone zone)
{
    public const int Weeks = 12;

    /// <param name="madeAt">No later hour is used.</param>
    /// <param name="end">Of the hour that is forecast.</param>
    /// <param name="countAt">What is counted, by an hour's end.</param>
    /// <returns>Null if no such week is known.</returns>
    public CountForecast? Forecast(Instant madeAt, Instant end, Func<Instant, int> countAt)
    {
        var local = end.InZone(zone).LocalDateTime;
        var earlier = Enumerable.InfiniteSequence(1, 1).Select(weeks => zone.AtLeniently(local.PlusWeeks(-weeks)).ToInstant());
        var known = earlier.SkipWhile(then => then > madeAt).Take(Weeks).Where(actual.KnowsHourEnding);
        var counts = known.Select(then => (double)countAt(then)).Order().ToArray();
        if (counts.Length == 0)
            return null;

        var levels = Enumerable.Range(0, CountForecast.QuantileCount).Select(CountForecast.Level);
        var quantiles = levels.Select(level => (int)Math.Round(SortedArrayStatistics.Quantile(counts, level)));
        return new CountForecast(counts.Average(), [.. quantiles]);
    }
}

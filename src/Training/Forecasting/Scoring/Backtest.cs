using Hospital.Training.Forecasting.Errors;
using NodaTime;

namespace Hospital.Training.Forecasting.Scoring;

/// <summary>Past forecasts against what then happened. A count is null if none of its hours could be scored.</summary>
internal sealed record Backtest(CountBacktest? Arrivals, CountBacktest? Present)
{
    public static Backtest Of(IReadOnlyList<DatedForecast> forecasts, ActualCounts actual, DateTimeZone zone)
    {
        var pastWeeks = new PastWeeks(actual, zone);
        return new Backtest(Of(hour => hour.Arrivals, actual.ArrivalsInHourEnding), Of(hour => hour.Present, actual.PresentAt));

        CountBacktest? Of(Func<HourForecast, CountForecast?> forecastOf, Func<Instant, int> countAt)
        {
            var scored = new List<ScoredHour>();
            foreach (var forecast in forecasts)
            {
                foreach (var (index, hour) in forecast.Hours.Index().Where(hour => actual.KnowsHourEnding(hour.Item.End)))
                {
                    if (forecastOf(hour) is { } ours && pastWeeks.Forecast(forecast.At, hour.End, countAt) is { } plain)
                        scored.Add(new ScoredHour(index, ours, plain, countAt(hour.End)));
                }
            }

            var byHorizon = scored.GroupBy(hour => Horizons.GroupOf(hour.Index)).OrderBy(group => group.Key);
            return scored.Count == 0 ? null : new CountBacktest(Compare(scored), [.. byHorizon.Select(group => Compare([.. group]))]);
        }
    }

    private static ScoreComparison Compare(List<ScoredHour> hours) => new(
        FromHour: hours.Min(hour => hour.Index) + 1,
        ToHour: hours.Max(hour => hour.Index) + 1,
        hours.Count,
        Score.Of(hours.ConvertAll(hour => (hour.Forecast, hour.Actual))),
        Score.Of(hours.ConvertAll(hour => (hour.PastWeeks, hour.Actual))));

    private readonly record struct ScoredHour(int Index, CountForecast Forecast, CountForecast PastWeeks, int Actual);
}

internal sealed record CountBacktest(ScoreComparison All, IReadOnlyList<ScoreComparison> ByHorizon);

/// <summary>The forecast beside the same hour in past weeks, on the same hours.</summary>
/// <param name="FromHour">The nearest hour of a forecast that is among them, from 1.</param>
/// <param name="ToHour">The furthest.</param>
/// <param name="HoursScored">Over all the forecasts.</param>
/// <param name="Forecast">Ours.</param>
/// <param name="PastWeeks">The plain one.</param>
internal sealed record ScoreComparison(int FromHour, int ToHour, int HoursScored, Score Forecast, Score PastWeeks);

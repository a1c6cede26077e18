using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting;
using Hospital.Training.Forecasting.Scoring;
using NodaTime;

namespace Hospital.Host.Report;

/// <summary>What <c>forecast</c> found, for the terminal and the report alike.</summary>
/// <param name="Unit">Whose forecasts they are.</param>
/// <param name="Forecasts">At least one.</param>
/// <param name="Backtest">Null for a single forecast.</param>
/// <param name="DataNotes">What was assumed and left out as the history was read.</param>
internal sealed record ForecastReportView(
    Unit Unit, IReadOnlyList<DatedForecast> Forecasts, Backtest? Backtest, IReadOnlyList<string> DataNotes)
{
    public const string Arrivals = "Arrivals";
    public const string Present = "Number present";

    public DatedForecast Latest => Forecasts[^1];

    public string Summary => Backtest is null
        ? $"Made at {LocalTime(Latest.At)} ({Unit.Shifts.Zone.Id}). Each range should hold four times in five."
        : $"{MessageText.Count(Forecasts.Count, "forecast")} from {LocalTime(Forecasts[0].At)} to {LocalTime(Latest.At)}, "
            + $"each from what was known then, beside the same hour in the {PastWeeks.Weeks} weeks before.";

    public IEnumerable<string> Warnings
    {
        get
        {
            if (Backtest is null)
                return Latest.Notes.Select(note => $"Warning: {note}");

            var doubted = Forecasts.Where(forecast => forecast.Notes.Count > 0).ToList();
            string?[] warnings =
            [
                doubted is [var first, ..]
                    ? $"Warning: {doubted.Count:N0} of the forecasts were in doubt. At {LocalTime(first.At)}: {first.Notes[0]}"
                    : null,
                Backtest.Arrivals is null ? "Warning: no hour has a week of history before it, so nothing was scored." : null,
            ];
            return warnings.OfType<string>();
        }
    }

    public IEnumerable<(string Name, CountBacktest Scores)> ScoredCounts
    {
        get
        {
            if (Backtest?.Arrivals is { } arrivals)
                yield return (Arrivals, arrivals);
            if (Backtest?.Present is { } present)
                yield return (Present, present);
        }
    }

    public static string Verdict(string name, ScoreComparison scores)
    {
        var ours = scores.Forecast.PinballLoss;
        var plain = scores.PastWeeks.PinballLoss;
        var change = plain > 0 ? Math.Abs(1 - (ours / plain)) : 0;
        var direction = ours <= plain ? "better" : "WORSE";
        return $"{name}: {change:0.0%} {direction} than the same hour in past weeks. The band held {scores.Forecast.Cover:0%} of hours.";
    }

    public string LocalTime(Instant moment) => $"{moment.InZone(Unit.Shifts.Zone):ddd d MMM yyyy HH:mm}";

    public string TimeOfDay(Instant moment) => $"{moment.InZone(Unit.Shifts.Zone):ddd HH:mm}";
}

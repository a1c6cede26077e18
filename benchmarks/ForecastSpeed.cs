using Hospital.Reproduction.Forecasts;
using Hospital.Tests.Harness;
using Hospital.Training.Forecasting.Arrivals;
using NodaTime;

namespace Hospital.Benchmarks;

/// <summary>All of a backtest in a process of its own, from a table of five years' visits to its JSON.</summary>
internal static class ForecastSpeed
{
    public static IEnumerable<Figure> Measure()
    {
        var demand = new SyntheticDemand("A large ED", PerHour: 18) { GrowthPerYear = 0.04, HasHolidays = true, Weather = 0.05 };
        var stays = demand.Draw(seed: 1).Stays;
        var rows = stays.Select(stay => $"{LocalHours.FromUnixHours(stay.Arrival)},{LocalHours.FromUnixHours(stay.End)}");
        using var folder = new Scratch();
        File.WriteAllLines(folder["visits.csv"], rows.Prepend("arrival,departure"));

        var from = SyntheticDemand.Start + Duration.FromDays(demand.Days - 365);
        var run = CommandRun.Of(folder, "forecast", "visits.csv", "--from", $"{from}", "--hours", "48", "--json");
        yield return new($"A year of daily forecasts from {stays.Count:N0} visits", run.Seconds, "s", "budget", 60) { AtMost = 1 };
    }
}

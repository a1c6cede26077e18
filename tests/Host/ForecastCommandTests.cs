using Hospital.Tests.Harness;
using NodaTime;

namespace Hospital.Tests.Host;

public sealed class ForecastCommandTests : IDisposable
{
    private readonly Scratch _folder = new();

    /// <summary>Three weeks from 2 March, with an arrival every 20 minutes who stays for 130.</summary>
    public ForecastCommandTests()
    {
        var arrivals = Enumerable.Range(0, 21 * 72).Select(visit => Make.At("00:05") + Duration.FromMinutes(20 * visit));
        var rows = arrivals.Select(at => $"{at},{at + Duration.FromMinutes(130)}\n");
        _folder.Write("stays.csv", "arrival,departure\n" + string.Concat(rows));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_backtest_forecasts_at_each_step_within_the_history_and_reports_its_scores()
    {
        var run = await Child.RunAsync(_folder, "forecast stays.csv --from 2026-03-20 --every 12 --hours 30 --report out.html --json");

        var forecasts = run.Json.GetProperty("forecasts").EnumerateArray().ToList();
        var hour = forecasts[^1].GetProperty("hours")[29];
        Assert.Equal((4, "2026-03-21T12:00:00Z"), (forecasts.Count, forecasts[^1].GetProperty("at").GetString()));
        Assert.Equal(3, hour.GetProperty("arrivals").GetProperty("quantiles")[9].GetInt32());
        Assert.Equal(6, hour.GetProperty("present").GetProperty("quantiles")[9].GetInt32());

        var scores = run.Json.GetProperty("backtest").GetProperty("present").GetProperty("all");
        Assert.Equal(4 * 30, scores.GetProperty("hoursScored").GetInt32());
        Assert.Equal(0, scores.GetProperty("pastWeeks").GetProperty("pinballLoss").GetDouble());
        Assert.Contains("Calibration", File.ReadAllText(_folder["out.html"]));
    }

    [Fact]
    public async Task A_forecast_is_printed_in_local_time_with_its_doubts()
    {
        var run = await Child.RunAsync(_folder, "forecast stays.csv --at 2026-03-06T08:00 --time-zone Asia/Kolkata --hours 2");

        Assert.Matches(@"Fri 10:00 │\s+3\.\d │", run.Output);
        Assert.Contains("Warning: There is too little history", run.Errors);
    }

    [Theory]
    [InlineData("--at soon", "--at is \"soon\"; it must be a time")]
    [InlineData("--from 2026-03-22T12:00", "the history runs from 2026-03-02T00:05:00Z to 2026-03-23")]
    [InlineData("--every 6", "give its start too, with --from")]
    public async Task A_mistake_is_named(string options, string error) =>
        Assert.Contains(error, (await Child.RunAsync(_folder, $"forecast stays.csv {options}", exit: 2)).Errors);
}

using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using Hospital.Tests.DecisionEngine;
using Hospital.Tests.Harness;
using Hospital.Tests.Policies;
using Hospital.Training;
using Hospital.Training.Forecasting;
using Hospital.Training.ShiftForecasts;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging.Abstractions;
using NodaTime;
using NodaTime.Testing;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

public sealed class ForecastRecorderTests : IDisposable
{
    private readonly FakeClock _clock = new(At("16:10"));
    private IHost _host = null!;
    private ForecastRecorder _recorder = null!;
    private Func<Task<double>> _mean = () => Task.FromResult(8.0);
    private ForecastBasis _basis = ForecastBasis.History;

    private SiteWorker Worker => _host.Services.GetRequiredService<SiteWorkers>().All[0];

    public void Dispose() => _host.Dispose();

    [Fact]
    public async Task One_is_written_each_hour_and_just_before_a_shift_whose_plan_then_uses_it()
    {
        await StartAsync();

        await PassAsync(minutes: 180);

        var plan = await Worker.ReadAsync((engine, _) => engine.FindUnit("ed")!.Shifts.State.Plan!, Wait.Cancel);
        Assert.Equal([At("16:15"), At("17:15"), At("18:15"), At("18:45")], await WrittenAsync());
        Assert.Equal((At("18:45"), 96), (plan.Forecast!.MadeAt, plan.Forecast.Arrivals));
        Assert.Contains("about 96 more forecast", plan.Areas[0].Reason.Text);
    }

    [Fact]
    public async Task None_is_written_from_the_site_files_model()
    {
        _basis = ForecastBasis.SiteFile;
        await StartAsync();

        await PassAsync(minutes: 10);

        Assert.Empty(await WrittenAsync());
    }

    [Theory]
    [InlineData("'nurses': 8,")]
    [InlineData("'arrivalsPerHour': 3,")]
    public async Task None_is_written_for_a_unit_with_no_nurses_to_plan_or_no_model(string leftOut)
    {
        var unit = ComingArrivalsTests.TwoAreasText("3", "3", staffing: "'fixed'");
        await StartAsync(unit.Replace(leftOut, "").Replace("'nurses': 4,", ""));

        await PassAsync(minutes: 10);

        Assert.Empty(await WrittenAsync());
    }

    [Fact]
    public async Task None_is_written_while_the_feed_is_silent_or_another_worker_has_the_site()
    {
        await StartAsync();
        await SendAsync();

        Worker.Monitor.IsActive = false;
        await _recorder.RecordDueAsync(Wait.Cancel);
        Worker.Monitor.IsActive = true;
        _clock.AdvanceMinutes(60);
        await _recorder.RecordDueAsync(Wait.Cancel);
        await PassAsync(minutes: 10);

        Assert.Equal([At("17:20")], await WrittenAsync());
    }

    [Fact]
    public async Task A_slow_forecast_delays_no_decision()
    {
        var slow = new TaskCompletionSource<double>();
        _mean = () => slow.Task;
        await StartAsync();
        await SendAsync();

        var recording = _recorder.RecordDueAsync(Wait.Cancel);
        await SendAsync().WaitAsync(TimeSpan.FromMinutes(1), Wait.Cancel);
        slow.SetResult(8);
        await recording;

        Assert.Single(await WrittenAsync());
    }

    [Theory]
    [InlineData(double.NaN, "it has NaN arrivals in an hour")]
    [InlineData(5000.0, "it has 5000 arrivals in an hour, where only 0 to 70 are believed")]
    [InlineData(null, "forecasting failed with InvalidOperationException")]
    public async Task A_failure_shows_until_a_forecast_is_written_again(double? mean, string cause)
    {
        _mean = () => Task.FromResult(mean!.Value);
        await StartAsync();

        await PassAsync(minutes: 5);
        var trouble = Assert.Single(Worker.Monitor.Troubles.Current);
        _mean = () => Task.FromResult(8.0);
        await PassAsync(minutes: 10);

        Assert.Contains($"unit ed get no new forecast, and will go by the usual rates: {cause}", trouble.Text);
        Assert.Equal([At("16:25")], await WrittenAsync());
        Assert.Empty(Worker.Monitor.Troubles.Current);
    }

    [Fact]
    public async Task A_host_with_training_plans_its_shifts_on_what_it_learns_from_its_journal()
    {
        // Eight an hour have come for three weeks, where the site file expects six. Three in four were of the first class.
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        var site = SiteOf(ShiftForecastTests.TwoAreas, "'lateDays': 30,");
        builder.Services.AddSingleton<IClock>(_clock).AddDecisionEngine(options => options.Sites = [site]).UseTraining();
        _host = builder.Build();
        await _host.StartAsync(Wait.Cancel);
        await Worker.SubmitAsync([.. Enumerable.Range(0, 21 * 24 * 8).Reverse().SelectMany(PastVisit)], Wait.Cancel);

        _clock.AdvanceMinutes(10);
        await Wait.Until("a forecast", async () => (await WrittenAsync()).Any());
        _clock.Reset(At("19:00"));
        await SendAsync();

        var plan = await Worker.ReadAsync((engine, _) => engine.FindUnit("ed")!.Shifts.State.Plan!, Wait.Cancel);
        Assert.InRange(plan.Forecast!.Arrivals, 91, 101);
        Assert.Equal(6, plan.Areas[0].Nurses);
        Assert.Empty(await Worker.ReadAsync((_, journal) => Audit.Run(journal).Differences, Wait.Cancel));

        static ParsedMessage[] PastVisit(int back)
        {
            var came = At("16:05") - Duration.FromMinutes(7.5 * back);
            var left = came + Duration.FromMinutes(5);
            return [Admission($"v{back}", $"{came}", back % 4 == 0 ? "2" : "1"), Discharge($"v{back}", $"{left}")];
        }
    }

    private async Task StartAsync(string? unit = null)
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IClock>(_clock)
            .AddSingleton<IPolicyTrainer>(new QuickTrainer())
            .AddDecisionEngine(options => options.Sites = [SiteOf(unit ?? ShiftForecastTests.TwoAreas)]);
        _host = builder.Build();
        await _host.StartAsync(Wait.Cancel);
        _recorder = new ForecastRecorder(Worker, ForecastAsync, _clock, NullLogger.Instance);
    }

    /// <summary>Every five minutes the feed shows that it is alive, and the recorder looks.</summary>
    private async Task PassAsync(int minutes)
    {
        for (var passed = 0; passed < minutes; passed += 5)
        {
            _clock.AdvanceMinutes(5);
            await SendAsync();
            await _recorder.RecordDueAsync(Wait.Cancel);
        }
    }

    private async Task SendAsync() => await Worker.SubmitAsync([Discharge("nobody", $"{_clock.GetCurrentInstant()}")], Wait.Cancel);

    private async Task<IEnumerable<Instant>> WrittenAsync()
    {
        var entries = await Worker.ReadAsync((_, journal) => journal.Entries(0, int.MaxValue), Wait.Cancel);
        return entries.Select(entry => entry.Payload).OfType<ForecastMade>().Select(forecast => forecast.MadeAt);
    }

    /// <summary>The same mean in every hour, and all of the first class.</summary>
    private async Task<LiveForecast?> ForecastAsync(SiteWorker worker, Unit unit, CancellationToken cancellationToken)
    {
        var now = _clock.GetCurrentInstant();
        var arrivals = new CountForecast(await _mean(), Quantiles: []);
        var hours = Enumerable.Range(1, 24).Select(hour => new HourForecast(now + Duration.FromHours(hour), arrivals, Present: null));
        return new LiveForecast(now, _basis, Notes: [], [.. hours], Past: [], Record: null, Huddle: null)
        {
            ClassShares = new Dictionary<string, double> { ["1"] = 1 },
        };
    }
}

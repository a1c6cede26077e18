using System.Net;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Host;

/// <summary>Real processes whose feed is behind, whose clock is wrong, or whose site file is edited.</summary>
public sealed class TimeFaultTests : IDisposable
{
    private const string Unit = "'beds': 0, 'priority': 'acuity', 'classes': [{'id': '3', 'maxWaitMinutes': 240}]";

    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_backlog_is_marked_until_the_feed_has_caught_up()
    {
        _folder.Write("site.json", Make.SiteText(Unit));
        using var worker = await Served.StartAsync(_folder);

        await worker.PostAsync(Served.Event("arrival", "a", minutesAgo: 360, ", 'class': '3'"));
        await worker.PostAsync(Served.Event("triage", "a", minutesAgo: 0, ", 'class': '3'"));

        Assert.Equal([true, false], (await worker.DecisionsAsync()).Select(decision => decision.TryGetProperty("stale", out _)));
    }

    [Fact]
    public async Task A_clock_that_was_a_day_ahead_leaves_no_mark_but_a_warning()
    {
        _folder.Write("site.json", Make.SiteText(Unit));
        var clock = new FalseClock(_folder);
        using var worker = await StartAsync(clock);
        await worker.PostAsync(Served.Event("arrival", "a", minutesAgo: 10, ", 'class': '3'"));

        clock.Set(DateTime.UtcNow.AddDays(1));
        await Wait.Until("a false wait", async () => await FirstWaitAsync(worker) > 1440);
        clock.Set(DateTime.UtcNow);
        await Wait.Until("the true wait", async () => await FirstWaitAsync(worker) < 15);

        Assert.Contains("The clock jumped back", await HealthAsync(worker.Http), StringComparison.Ordinal);
        await Wait.Until("the log", () => worker.Process.Errors.Contains("The clock jumped back", StringComparison.Ordinal));
        await Child.RunAsync(_folder, "audit");
    }

    [Fact]
    public async Task In_the_hour_that_repeats_a_departure_counts_and_an_arrival_has_not_waited()
    {
        _folder.Write("site.json", Make.SiteText(Unit, "'timeZone': 'America/New_York',"));
        var clock = new FalseClock(_folder);
        clock.Set(new DateTime(2031, 11, 2, 6, 15, 30, DateTimeKind.Utc));
        using var worker = await StartAsync(clock);

        await worker.PostAsync($"[{Local("arrival", "gone", "01:50")}, {Local("left", "gone", "01:10")}]");
        await worker.PostAsync(Local("arrival", "new", "01:15"));

        Assert.Equal(["new"], await worker.WaitingAsync());
        Assert.InRange(await FirstWaitAsync(worker), 0, 5);

        static string Local(string type, string visit, string time) =>
            Make.Quoted($"{{'id': '{visit}-{type}', 'type': '{type}', 'at': '2031-11-02T{time}', 'visit': '{visit}'}}");
    }

    [Fact]
    public async Task The_trainer_keeps_its_site_file_through_a_bad_edit_and_takes_up_a_good_one()
    {
        const string Model = "'arrivalsPerHour': 1, 'stay': {'distribution': 'exponential', 'meanHours': 1}";
        _folder.Write("site.json", Make.SiteText(Unit));
        var url = $"http://127.0.0.1:{Wait.FreePort()}";
        using var trainer = Child.Hospital(_folder, ["trainer", "--urls", url]);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(url) };
        await Wait.Until("the trainer", () => trainer.Errors.Contains("Listening", StringComparison.Ordinal));

        _folder.Write("site.json", "{");
        await Wait.Until("the refusal", async () => (await HealthAsync(http)).Contains("last good one", StringComparison.Ordinal));
        _folder.Write("site.json", Make.SiteText($"'beds': 3, 'classes': [{{'id': '2', {Model}}}, {{'id': '3', {Model}}}]"));
        await Wait.Until("a round", () => trainer.Errors.Contains("Training unit ed", StringComparison.Ordinal));

        Assert.Contains("last good one", trainer.Errors, StringComparison.Ordinal);
        await Wait.Until("health", async () => !(await HealthAsync(http)).Contains("last good one", StringComparison.Ordinal));
    }

    private static Task<string> HealthAsync(HttpClient http) => http.GetStringAsync("/healthz", Wait.Cancel);

    private static async Task<int> FirstWaitAsync(Served worker) =>
        (await worker.DecisionsAsync())[^1].GetProperty("queue")[0].GetProperty("waitedMinutes").GetInt32();

    private async Task<Served> StartAsync(FalseClock clock)
    {
        var worker = new Served(_folder, clock.Variables);
        try
        {
            await worker.UntilAsync("/readyz", HttpStatusCode.OK);
            return worker;
        }
        catch
        {
            worker.Dispose();
            throw;
        }
    }
}

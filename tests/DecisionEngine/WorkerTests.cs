using System.Collections.Concurrent;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Tests.Harness;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using NodaTime;
using NodaTime.Testing;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

/// <summary>The engine embedded in a host, as a .NET developer would use it.</summary>
public sealed class WorkerTests : IDisposable
{
    private readonly Scratch _folder = new();
    private readonly FakeClock _clock = new(At("08:00"));
    private readonly Collector _handler = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_clock_alone_leads_to_a_decision()
    {
        using var host = await StartAsync("'beds': 0, 'classes': [{'id': '2'}, {'id': '3', 'maxWaitMinutes': 60}]");
        await Engine(host).SubmitAsync([Arrival("old", "07:30", "3"), Arrival("new", "08:00", "2")], Wait.Cancel);

        _clock.AdvanceMinutes(31);

        await Wait.Until("the tick", () => _handler.Seen.Count == 3);
        Assert.Equal(("clock", "old"), _handler.Seen.Last() is PatientPriority last ? (last.Cause, last.Queue[0].Visit) : default);
    }

    [Fact]
    public async Task A_handler_gets_each_decision_in_order_through_its_own_failures_and_a_restart()
    {
        _handler.Failures = 2;
        using (var host = await StartAsync())
        {
            await Engine(host).SubmitAsync([Arrival("a", "08:00"), Arrival("b", "08:00")], Wait.Cancel);
            await Wait.Until("both decisions", () => _handler.Seen.Count == 2);
            _handler.Failures = int.MaxValue;
            await Engine(host).SubmitAsync([Arrival("c", "08:00")], Wait.Cancel);
            await host.StopAsync(Wait.Cancel);
        }

        _handler.Failures = 0;
        using var restarted = await StartAsync();
        await Wait.Until("the stored decision", () => _handler.Seen.Count >= 3);
        Assert.Equal([1L, 2, 3], _handler.Seen.Select(decision => decision.Sequence));
    }

    [Fact]
    public async Task An_event_that_cannot_be_stored_is_neither_acknowledged_nor_applied()
    {
        using var host = await StartAsync();
        var arrival = Arrival("v", "08:00");
        Sql("CREATE TRIGGER broken BEFORE INSERT ON decisions BEGIN SELECT RAISE(ABORT, 'disk full'); END;"
            + "CREATE TRIGGER broken_too BEFORE INSERT ON snapshots BEGIN SELECT RAISE(ABORT, 'disk full'); END");

        await Assert.ThrowsAsync<JournalException>(() => Engine(host).SubmitAsync([arrival], Wait.Cancel));
        Assert.Empty((await Engine(host).GetUnitAsync("ed", Wait.Cancel))!.Waiting);
        Assert.Equal(HealthStatus.Unhealthy, (await HealthAsync(host)).Status);

        Sql("DROP TRIGGER broken; DROP TRIGGER broken_too");
        await Wait.Until("health to return", async () => (await HealthAsync(host)).Status == HealthStatus.Healthy);
        Assert.Equal(Outcome.Stored, (await Engine(host).SubmitAsync([arrival], Wait.Cancel))[0].Outcome);
        Assert.Equal(1, Assert.Single(await Engine(host).GetDecisionsAsync("ed", cancellationToken: Wait.Cancel)).Sequence);
    }

    [Fact]
    public async Task An_event_that_the_engine_fails_on_is_rejected_alone()
    {
        using var host = await StartAsync();
        var poison = new CapacityChange { Id = "p", At = At("08:00"), Unit = null, Beds = 1 };

        var receipts = await host.Services.GetRequiredService<SiteWorkers>().All[0].SubmitAsync(
            [Arrival("a", "08:00"), poison, Arrival("b", "08:00")], Wait.Cancel);

        Assert.Equal([Outcome.Stored, Outcome.Rejected, Outcome.Stored], receipts.Select(receipt => receipt.Outcome));
        Assert.Equal(2, (await Engine(host).GetUnitAsync("ed", Wait.Cancel))!.Waiting.Count);
    }

    [Fact]
    public async Task A_host_that_is_disposed_without_being_stopped_first_stores_what_it_had_accepted()
    {
        var host = await StartAsync();
        var worker = host.Services.GetRequiredService<SiteWorkers>().All[0];
        await worker.SubmitAsync([Arrival("first", "08:00")], Wait.Cancel);
        var accepted = Enumerable.Range(0, 500).Select(n => worker.SubmitAsync([Arrival($"v{n}", "08:00")], Wait.Cancel)).ToList();

        host.Dispose();

        Assert.All(await Task.WhenAll(accepted), receipts => Assert.Equal(Outcome.Stored, receipts[0].Outcome));
    }

    [Fact]
    public async Task Many_senders_at_once_each_get_their_own_receipts()
    {
        using var host = await StartAsync();

        var receipts = await Task.WhenAll(Enumerable.Range(0, 600).Select(i => Task.Run(
            () => Arrival($"v{i}", "08:00") is var made
                ? Engine(host).SubmitAsync([made, made, Arrival("", "08:00")], Wait.Cancel)
                : null!)));

        Assert.All(receipts, three =>
            Assert.Equal([Outcome.Stored, Outcome.Duplicate, Outcome.Rejected], three.Select(receipt => receipt.Outcome)));
        Assert.Equal(600, (await Engine(host).GetUnitAsync("ed", Wait.Cancel))!.Waiting.Count);
    }

    [Fact]
    public async Task A_fallback_shows_in_the_health_check()
    {
        using var host = await StartAsync($"'priority': 'gc-mu-h', {ThreeClasses}");

        var policies = (await HealthAsync(host)).Entries["policies"];

        Assert.Equal(HealthStatus.Degraded, policies.Status);
        Assert.Contains("gc-mu-h", policies.Description, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_preemptive_unit_and_a_second_writer_are_refused()
    {
        await Assert.ThrowsAsync<InvalidInputException>(() => StartAsync("'preemptive': true"));
        using var first = await StartAsync();
        Assert.Contains(
            "in use by another worker", (await Assert.ThrowsAsync<JournalException>(() => StartAsync())).Message, StringComparison.Ordinal);
    }

    private static IDecisionEngine Engine(IHost host) => host.Services.GetRequiredService<IDecisionEngine>();

    private static Task<HealthReport> HealthAsync(IHost host) =>
        host.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync(Wait.Cancel);

    private void Sql(string statement)
    {
        using var database = SqliteStore.ConnectTo(_folder["test.db"], SqliteOpenMode.ReadWrite);
        database.Execute(statement);
    }

    private async Task<IHost> StartAsync(string unit = ThreeClasses)
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IClock>(_clock).AddSingleton(_handler)
            .AddDecisionEngine(options => options.SiteFile = _folder.Write("site.json", SiteText(unit)))
            .UseSqlite(_folder.Root).AddHandler<Collector>("test");
        var host = builder.Build();
        await host.StartAsync(Wait.Cancel);
        return host;
    }

    private sealed class Collector : IDecisionHandler
    {
        public ConcurrentQueue<Decision> Seen { get; } = new();

        public int Failures { get; set; }

        public Task HandleAsync(Decision decision, CancellationToken cancellationToken)
        {
            if (Failures-- > 0)
                throw new IOException("The pager is down.");
            Seen.Enqueue(decision);
            return Task.CompletedTask;
        }
    }
}

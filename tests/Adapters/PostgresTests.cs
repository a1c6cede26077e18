using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Tests.Harness;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using NodaTime.Testing;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

public sealed class PostgresTests(Postgres postgres) : StoreTests, IClassFixture<Postgres>
{
    [Fact]
    public void A_writer_that_has_lost_the_site_can_never_commit_again()
    {
        var store = Empty();
        using var first = Writer(store, "test");
        using var second = store.Open("test");
        var paused = new Scenario(SiteOf(ThreeClasses), At("08:00"), first).When(Arrival("a", "08:00"));

        Assert.Equal(LeaseResult.Denied, second.AcquireLease(force: false));
        Assert.Equal(LeaseResult.Acquired, second.AcquireLease(force: true));

        Assert.Contains(
            "another worker", Assert.Throws<JournalException>(() => paused.When(Arrival("b", "08:01"))).Message, StringComparison.Ordinal);
        Assert.Equal(LeaseResult.Denied, first.AcquireLease(force: true));
        Assert.Equal("a |", new Scenario(SiteOf(ThreeClasses), At("08:02"), second).Census);
    }

    [Fact]
    public void A_lease_starts_then_writes_and_once_lost_cannot_be_forced_straight_back()
    {
        var store = Empty();
        using var journal = store.Open("test");
        using var rival = store.Open("test");
        var lease = new WriterLease(SiteOf(ThreeClasses), journal, NullLogger.Instance);

        Assert.Equal(LeaseState.Starting, AskStore(force: false));
        Assert.Equal(LeaseState.Starting, AskStore(force: false));

        lease.MarkStarted();
        Assert.Equal(LeaseState.Writing, AskStore(force: false));

        rival.AcquireLease(force: true);
        Assert.Equal(LeaseState.Standby, AskStore(force: false));

        rival.AcquireLease(force: false);
        Assert.Equal(LeaseState.Standby, AskStore(force: true));

        rival.ReleaseLease();
        Assert.Equal(LeaseState.Starting, AskStore(force: false));

        LeaseState AskStore(bool force)
        {
            lease.ExpireLastAnswer();
            lease.Refresh(force);
            return lease.State;
        }
    }

    [Fact]
    public async Task A_standby_that_takes_over_sends_what_was_left_in_the_outbox_without_another_event()
    {
        var store = Empty();
        var site = SiteOf(ThreeClasses);
        using var formerWriter = Writer(store, site.Id);
        var stored = new Scenario(site, At("08:00"), formerWriter).When(Arrival("a", "08:00")).Decisions;
        formerWriter.AcquireLease(force: true);

        using var services = new ServiceCollection().AddMetrics().AddSingleton<Telemetry>().BuildServiceProvider();
        var telemetry = services.GetRequiredService<Telemetry>();
        var logger = new SlowLogger();
        var policies = new PolicyWatcher(trainer: null, telemetry, logger);
        using var standby = new SiteWorker(site, store.Open(site.Id), policies, new FakeClock(At("08:00")), telemetry, logger);
        standby.Start();

        var handler = new LastDecisionHandler();
        using var stop = new CancellationTokenSource();
        var relay = new OutboxRelay(standby, new HandlerSink("test", handler), telemetry, logger);
        var running = Task.WhenAll(relay.RunAsync(stop.Token), standby.RunAsync(stop.Token));

        formerWriter.ReleaseLease();

        await Wait.Until("the decision that was left", () => handler.LastId == stored[^1].Id);
        await stop.CancelAsync();
        await running;
    }

    [Fact]
    public void Sites_whose_ids_differ_only_past_the_databases_limit_are_kept_apart()
    {
        var (store, ids) = (Empty(), new[] { new string('a', 63) + "1", new string('a', 63) + "2", "Short-one" });
        foreach (var id in ids)
            store.Open(id).Dispose();

        Assert.Equal(ids.Order(), store.Sites().Order());
    }

    private protected override SqlStore NewStore() => new PostgresStore(postgres.NewDatabase());

    /// <summary>Holds the worker up after its first commit, so that the relay wakes before the take-over is complete.</summary>
    private sealed class SlowLogger : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public bool IsEnabled(LogLevel logLevel) => true;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
            Thread.Sleep(TimeSpan.FromMilliseconds(500));
    }

    private sealed class LastDecisionHandler : IDecisionHandler
    {
        public string? LastId { get; private set; }

        public Task HandleAsync(Decision decision, CancellationToken cancellationToken)
        {
            LastId = decision.Id;
            return Task.CompletedTask;
        }
    }
}

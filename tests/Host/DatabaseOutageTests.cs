using System.Diagnostics;
using System.Net;
using System.Text.Json;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Journal;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Host;

/// <summary>A database that one worker cannot reach, that is not there yet, or that comes back with less than it had.</summary>
public sealed class DatabaseOutageTests(Broker broker, Postgres postgres)
    : WorkersUnderLoad(broker), IClassFixture<Broker>, IClassFixture<Postgres>
{
    [Theory]
    [InlineData(LinkState.Closed)]
    [InlineData(LinkState.Silent)]
    public async Task A_worker_that_cannot_store_leaves_the_feed_to_the_standby(LinkState fault)
    {
        using var link = new Link(postgres.Port);
        var first = await StartThroughAsync(link);
        var second = await StartAsync(until: "/healthz");
        await ProgressAsync();

        link.State = fault;
        var sinceFault = Stopwatch.StartNew();
        await first.UntilAsync("/healthz", HttpStatusCode.ServiceUnavailable);

        // The driver's own timeouts add up to more than half a minute.
        Assert.InRange(sinceFault.Elapsed.TotalSeconds, 0, 25);
        await second.UntilAsync("/readyz", HttpStatusCode.OK);
        await ProgressAsync();
        await NothingIsLostAsync();
    }

    [Fact]
    public async Task A_worker_waits_for_its_database_and_takes_no_message_until_it_can_store()
    {
        using var link = new Link(postgres.Port) { State = LinkState.Closed };
        var worker = LaunchThrough(link);
        await worker.UntilAsync("/healthz", HttpStatusCode.ServiceUnavailable);
        link.State = LinkState.Open;
        await worker.UntilAsync("/readyz", HttpStatusCode.OK);
        Load = new Load(Broker, Site);
        await ProgressAsync();

        // With no consumer there is no delivery, so no outage is long enough to reach the limit of deliveries.
        link.State = LinkState.Closed;
        await using var client = await BusClient.ConnectAsync(Broker, "elsewhere");
        await Wait.Until("no consumer", async () => await ConsumersAsync() == 0);
        await Task.Delay(TimeSpan.FromSeconds(3), Wait.Cancel);
        Assert.Equal(0U, await ConsumersAsync());

        link.State = LinkState.Open;
        await ProgressAsync();
        await NothingIsLostAsync();

        Task<uint> ConsumersAsync() => client.Channel.ConsumerCountAsync($"hospital.events.{Site}", Wait.Cancel);
    }

    [Fact]
    public async Task A_database_that_refuses_the_worker_ends_it_at_once()
    {
        var missing = postgres.NewDatabase() + "x";

        var worker = await Child.RunAsync(Folder, $"serve --urls http://127.0.0.1:0 --postgres {missing}", exit: 1);

        Assert.Contains("does not exist", worker.Errors, StringComparison.Ordinal);
    }

    /// <summary>A replica that lagged lacks the last commits whole. Behind a proxy, no connection breaks as it takes over.</summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task After_a_failover_to_a_lagging_replica_the_loss_is_told_and_decisions_go_on(bool connectionsBreak)
    {
        Database = postgres.NewDatabase();
        await using var client = await BusClient.ConnectAsync(Broker, Site);
        var worker = Launch(null, ["--rabbitmq", Broker.Uri, .. StoreArguments]);
        await worker.UntilAsync("/readyz", HttpStatusCode.OK);
        await ArriveAsync("kept");
        var replicated = Read(journal => journal.Entries(0, int.MaxValue)[^1].Position);
        await ArriveAsync("lost-1");
        await ArriveAsync("lost-2");

        FailOver(replicated, connectionsBreak);
        await ArriveAsync("later");

        await worker.ShowsTroubleAsync("journal-loss", "without 2 events");
        Assert.Equal(["kept", "later"], await worker.WaitingAsync());
        var sequences = client.Received.Select(message => message.Body).Distinct()
            .Select(body => JsonElement.Parse(body).GetProperty("sequence").GetInt32());
        Assert.Equal(sequences.Distinct().Order(), sequences);
        await Child.RunAsync(Folder, string.Join(' ', ["audit", .. StoreArguments]));

        Task ArriveAsync(string visit) =>
            Task.WhenAll(client.HearAsync($"{visit}-arrival"), client.SendAsync(Served.Event("arrival", visit)));
    }

    [Fact]
    public void A_delivery_that_is_stored_after_an_unseen_failover_skips_no_later_decision()
    {
        using var store = new PostgresStore(postgres.NewDatabase());
        using var journal = store.Open(Site);
        journal.AcquireLease(force: false);

        journal.Commit(new JournalBatch { Delivered = { ["bus"] = 3 } });

        Assert.Equal(0, journal.Delivered("bus"));
    }

    private void FailOver(long replicated, bool connectionsBreak)
    {
        const string OtherClients = "datname = current_database() AND pid <> pg_backend_pid()";

        using var store = new PostgresStore(Database!);
        using var journal = (SqlJournal)store.OpenBesideWriter(Site);
        var database = journal.Database;
        database.InTransaction(() =>
        {
            foreach (var table in (string[])["entries", "topics", "decisions", "snapshots"])
                database.Execute($"DELETE FROM site.{table} WHERE position > $1", replicated);

            database.Execute("UPDATE site.outlets SET delivered = LEAST(delivered, (SELECT MAX(number) FROM site.decisions))");
        });

        if (connectionsBreak)
            database.Execute($"SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE {OtherClients}");
    }

    private Served LaunchThrough(Link link)
    {
        Database = postgres.NewDatabase();
        return Launch(null, "--rabbitmq", Broker.Uri, "--postgres", Database.Replace($"Port={postgres.Port}", $"Port={link.Port}"));
    }

    private async Task<Served> StartThroughAsync(Link link)
    {
        var worker = LaunchThrough(link);
        await worker.UntilAsync("/readyz", HttpStatusCode.OK);
        return worker;
    }
}

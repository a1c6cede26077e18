using System.Net;
using System.Text;
using Hospital.Adapters.Sql;
using Hospital.Tests.Harness;
using Microsoft.Data.Sqlite;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Hospital.Tests.Host;

/// <summary>What a broker and its other clients can do to a worker, short of going down.</summary>
public sealed class BrokerOutageTests(Broker broker, Postgres postgres)
    : WorkersUnderLoad(broker), IClassFixture<Broker>, IClassFixture<Postgres>
{
    private string Queue => $"hospital.events.{Site}";

    [Fact]
    public async Task A_worker_that_loses_only_the_broker_gives_the_site_to_the_standby()
    {
        using var link = new Link(Broker.Port);
        Database = postgres.NewDatabase();
        var first = Launch(null, ["--rabbitmq", Broker.Uri.Replace($":{Broker.Port}", $":{link.Port}"), .. StoreArguments]);
        await first.UntilAsync("/readyz", HttpStatusCode.OK);
        var second = await StartAsync(until: "/healthz");
        await ProgressAsync();

        link.State = LinkState.Closed;

        await second.UntilAsync("/readyz", HttpStatusCode.OK);
        await ProgressAsync();
        await NothingIsLostAsync();
    }

    [Fact]
    public async Task A_worker_with_another_store_never_gets_the_feed_and_says_so()
    {
        var rightful = await StartAsync();
        var stranger = Launch(null, "--rabbitmq", Broker.Uri, "--data", "another-store");
        await stranger.UntilAsync("/healthz", HttpStatusCode.OK);
        await stranger.ShowsTroubleAsync("split-feed", "another store");

        rightful.Process.Signal("KILL");
        await rightful.Process.EndAsync();
        await StartAsync();

        await ProgressAsync();
        await NothingIsLostAsync();
        await stranger.UntilAsync("/readyz", HttpStatusCode.ServiceUnavailable);
        Assert.Empty(await stranger.WaitingAsync());
    }

    [Fact]
    public async Task Dead_letters_are_shown_and_replayed_and_an_odd_header_makes_none()
    {
        await using var client = await BusClient.ConnectAsync(Broker, Site);
        var earlier = await StartIdleAsync();
        earlier.Process.Signal("TERM");
        await earlier.Process.EndAsync();
        await client.SendAsync(Served.Event("arrival", "set-aside"));
        await SetAsideNextAsync(client.Channel);
        var numericTrace = new BasicProperties { Headers = new Dictionary<string, object?> { ["traceparent"] = 7 } };
        var body = Encoding.UTF8.GetBytes(Served.Event("arrival", "odd"));
        await client.Channel.BasicPublishAsync("hospital.events", Site, mandatory: true, numericTrace, body, Wait.Cancel);

        var worker = await StartIdleAsync();
        await worker.ShowsTroubleAsync("dead-letters", "set aside 1 message ");
        Assert.Matches(@"hospital_dead_letters{.*} 1\b", await worker.TextAsync("/metrics"));
        await Wait.Until("the odd one", async () => await worker.WaitingAsync() is ["odd"]);

        var replay = await Child.RunAsync(Folder, $"dead-letters replay --rabbitmq {Broker.Uri}");

        Assert.Equal($"{Site}: 1 message put back.", replay.Output.Trim());
        await Wait.Until("both patients", async () => await worker.WaitingAsync() is ["odd", "set-aside"]);
        await worker.UntilTroubleAsync("dead-letters", present: false);
    }

    [Fact]
    public async Task A_memory_alarm_is_shown_and_what_is_queued_is_still_taken()
    {
        using var link = new Link(Broker.Port);
        var worker = await StartIdleAsync(Broker.Uri.Replace($":{Broker.Port}", $":{link.Port}"));
        await using var client = await BusClient.ConnectAsync(Broker, Site);
        link.State = LinkState.Closed;
        await worker.UntilAsync("/readyz", HttpStatusCode.ServiceUnavailable);

        // More than may be in flight, so that they are all taken only if acknowledgements get through.
        await Task.WhenAll(Enumerable.Range(0, 600).Select(visit => client.SendAsync(Served.Event("arrival", $"v{visit}"))));
        await Broker.ControlAsync("set_vm_memory_high_watermark", "0.0000001");
        try
        {
            link.State = LinkState.Open;
            await worker.ShowsTroubleAsync("broker-blocked", "low on memory");
            await Wait.Until("every patient", async () => (await worker.WaitingAsync()).Length == 600);
        }
        finally
        {
            await Broker.ControlAsync("set_vm_memory_high_watermark", "0.4");
        }

        await worker.UntilTroubleAsync("broker-blocked", present: false);
        await Wait.Until("the last decision", () => client.Received.Any(message => message.Body.Contains("\"waiting\":100", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_full_subscriber_costs_only_itself_its_decisions()
    {
        await using var client = await BusClient.ConnectAsync(Broker, "elsewhere");
        var full = new Dictionary<string, object?> { ["x-max-length"] = 1, ["x-overflow"] = "reject-publish" };
        await client.Channel.QueueDeclareAsync($"full-{Site}", durable: true, exclusive: false, autoDelete: false, full, cancellationToken: Wait.Cancel);
        await client.Channel.QueueBindAsync($"full-{Site}", "hospital.decisions", $"{Site}.#", cancellationToken: Wait.Cancel);

        var worker = await StartAsync();

        await worker.ShowsTroubleAsync("decisions-refused", "queue is full");
        await ProgressAsync();
        await NothingIsLostAsync();
    }

    [Fact]
    public async Task Decisions_that_reach_no_queue_are_counted_and_are_a_trouble_once_a_subscriber_has_gone()
    {
        var worker = await StartIdleAsync();
        await worker.PostAsync(Served.Event("arrival", "unheard"));
        await Wait.Until("the count", async () => (await worker.TextAsync("/metrics")).Contains("cause=\"unrouted\"", StringComparison.Ordinal));
        await worker.UntilTroubleAsync("decisions-unrouted", present: false);

        await using var client = await BusClient.ConnectAsync(Broker, Site);
        await Task.WhenAll(client.HearAsync("heard-arrival"), worker.PostAsync(Served.Event("arrival", "heard")));
        await client.Channel.QueueDeleteAsync($"watch-{Site}", cancellationToken: Wait.Cancel);
        await worker.PostAsync(Served.Event("arrival", "missed"));

        await worker.ShowsTroubleAsync("decisions-unrouted", "queue is gone");
    }

    [Fact]
    public async Task Decisions_that_retention_took_before_they_were_published_are_told_of()
    {
        await using var client = await BusClient.ConnectAsync(Broker, Site);
        var earlier = await StartIdleAsync();
        await Task.WhenAll(client.HearAsync("a-arrival"), earlier.PostAsync(Served.Event("arrival", "a")));
        await Task.WhenAll(client.HearAsync("b-arrival"), earlier.PostAsync(Served.Event("arrival", "b")));
        await Task.WhenAll(client.HearAsync("c-arrival"), earlier.PostAsync(Served.Event("arrival", "c")));
        earlier.Process.Signal("TERM");
        await earlier.Process.EndAsync();
        using (var database = SqliteStore.ConnectTo(Folder[$"hospital-data/{Site}.db"], SqliteOpenMode.ReadWrite))
            database.Execute("UPDATE outlets SET delivered = 1; DELETE FROM decisions WHERE number <= 2");

        var worker = await StartIdleAsync();

        await worker.ShowsTroubleAsync("decisions-dropped", "missed 1 decision,");
    }

    private async Task SetAsideNextAsync(IChannel channel)
    {
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, message) => channel.BasicRejectAsync(message.DeliveryTag, requeue: false).AsTask();
        var tag = await channel.BasicConsumeAsync(Queue, autoAck: false, consumer, Wait.Cancel);
        await Wait.Until("the dead letter", async () => await channel.MessageCountAsync($"{Queue}.dead", Wait.Cancel) == 1);
        await channel.BasicCancelAsync(tag, cancellationToken: Wait.Cancel);
    }

    private async Task<Served> StartIdleAsync(string? broker = null)
    {
        var worker = Launch(null, "--rabbitmq", broker ?? Broker.Uri);
        await worker.UntilAsync("/readyz", HttpStatusCode.OK);
        return worker;
    }
}

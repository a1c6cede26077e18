using System.Diagnostics;
using Hospital.Benchmarks.Peers;
using Hospital.Tests.Harness;
using MathNet.Numerics.Statistics;

namespace Hospital.Benchmarks;

/// <summary>From RabbitMQ to a stored and published decision. The broker, the consumer and the sender share the machine.</summary>
internal static class BusSpeed
{
    private const int Visits = 7000;
    private const int Sites = 100;

    public static async IAsyncEnumerable<Figure> MeasureAsync()
    {
        await using var broker = new Broker();
        await broker.StartAsync();
        var (plain, worker) = (await PeerAsync(broker, StoreAndForward.Name), await WorkerAsync(broker));
        yield return new("RabbitMQ to published decision", worker.Rate, "events/s", StoreAndForward.Name, plain.Rate) { AtLeast = 0.8 };
        yield return new("Idle round trip, median", worker.Trip, "ms", StoreAndForward.Name, plain.Trip) { AtMost = 2 };

        var bare = await PeerAsync(broker, BareConsumer.Name);
        yield return new("RabbitMQ to published decision", worker.Rate, "events/s", BareConsumer.Name, bare.Rate);
        yield return new("Idle round trip, median", worker.Trip, "ms", BareConsumer.Name, bare.Trip);

        await using var postgres = new Postgres();
        await postgres.InitializeAsync();
        var remote = await WorkerAsync(broker, "--postgres", postgres.NewDatabase());
        yield return new("The same on PostgreSQL", remote.Rate, "events/s", "SQLite", worker.Rate) { AtLeast = 0.6 };
        yield return new("Its idle round trip", remote.Trip, "ms", "SQLite", worker.Trip);

        var many = await ManyAsync(broker);
        yield return new($"{Sites} sites on one worker", many.Rate, "events/s", "one site", worker.Rate);
        yield return new($"Memory with {Sites} sites, peak", many.Megabytes, "MB", "one site's budget", 250);
    }

    private static async Task<(double Rate, double Trip)> PeerAsync(Broker broker, string name)
    {
        using var folder = new Scratch();
        await using var client = await BusClient.ConnectAsync(broker, name);
        using var consumer = new Child("dotnet", [typeof(BusSpeed).Assembly.Location, name, broker.Uri], folder.Root);
        await Wait.Until(
            "the consumer", () => consumer.HasExited ? throw new InvalidOperationException(consumer.Errors) : consumer.Output.Length > 0);
        return await RaceAsync(consumer, client);
    }

    private static async Task<(double Rate, double Trip)> WorkerAsync(Broker broker, params string[] store)
    {
        using var folder = new Scratch();
        var site = $"one{store.Length}";
        folder.Write("site.json", Make.SiteText(Traffic.Unit).Replace("test", site));
        await using var client = await BusClient.ConnectAsync(broker, site);
        using var served = await Served.StartAsync(folder, ["--rabbitmq", broker.Uri, .. store]);
        return await RaceAsync(served.Process, client);
    }

    private static async Task<(double Rate, double Megabytes)> ManyAsync(Broker broker)
    {
        using var folder = new Scratch();
        var clients = new List<BusClient>();
        foreach (var site in Enumerable.Range(0, Sites).Select(number => $"s{number}"))
        {
            folder.Write($"{site}.json", Make.SiteText(Traffic.Unit).Replace("test", site));
            clients.Add(await BusClient.ConnectAsync(broker, site));
        }

        using var served = await Served.StartAsync(folder, "--site", ".", "--rabbitmq", broker.Uri);
        var result = (await RateAsync(served.Process, [.. clients.Select(client => (client, new Traffic()))]),
            served.Process.Megabytes.Peak);
        await Task.WhenAll(clients.Select(client => client.DisposeAsync().AsTask()));
        return result;
    }

    private static async Task<(double Rate, double Trip)> RaceAsync(Child consumer, BusClient client)
    {
        var (traffic, trips) = (new Traffic(), new List<double>());
        var rate = await RateAsync(consumer, [(client, traffic)]);
        for (var trip = 0; trip < 400; trip++)
        {
            await Task.Delay(10);
            var body = trip % 2 == 0 ? traffic.Arrival() : traffic.Leaving();
            var (answered, start) = (client.HearAsync(traffic.Last), Stopwatch.GetTimestamp());
            var sent = client.SendAsync(body);
            await answered;
            trips.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            await sent;
        }

        return (rate, trips.Median());
    }

    /// <summary>The consumer is held while a backlog is queued, and timed until its last message is answered. Three runs warm up.</summary>
    private static async Task<double> RateAsync(Child consumer, List<(BusClient Client, Traffic Traffic)> senders)
    {
        var rates = new List<double>();
        for (var run = 0; run < 8; run++)
        {
            consumer.Signal("STOP");
            foreach (var (client, traffic) in senders)
            {
                foreach (var bodies in traffic.Next(Visits / senders.Count).Chunk(1000))
                    await Task.WhenAll(bodies.Select(body => client.SendAsync(body)));
                client.Received.Clear();
            }

            var (answered, start) =
                (Task.WhenAll(senders.Select(sender => sender.Client.HearAsync(sender.Traffic.Last))), Stopwatch.GetTimestamp());
            consumer.Signal("CONT");
            await answered;
            rates.Add(3 * Visits / Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return rates.Skip(3).Median();
    }
}

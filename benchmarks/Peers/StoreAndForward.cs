using System.Threading.Channels;
using Hospital.Adapters.RabbitMq;
using Hospital.Adapters.Sql;
using MassTransit;
using Microsoft.Data.Sqlite;
using Microsoft.Extensions.Logging.Abstractions;

namespace Hospital.Benchmarks.Peers;

/// <summary>
/// Only stores each message, with group commit, and publishes it again. It uses MassTransit, and the worker's queue and SQLite settings.
/// </summary>
internal sealed class StoreAndForward(Uri broker) : BusConnection(new BrokerAddress(broker), NullLoggerFactory.Instance)
{
    public const string Name = "store-and-forward";

    private readonly Channel<(byte[] Body, TaskCompletionSource Stored)> _inbox = Channel.CreateUnbounded<(byte[], TaskCompletionSource)>();

    public static Database OpenStore()
    {
        var store = SqliteStore.ConnectTo("messages.db", SqliteOpenMode.ReadWriteCreate);
        store.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; CREATE TABLE messages (body BLOB)");
        return store;
    }

    public static async Task RunAsync(string broker)
    {
        using var store = OpenStore();
        using var consumer = new StoreAndForward(new Uri(broker));
        await consumer.StartAsync(CancellationToken.None);
        var (bus, inbox, sending) = (await consumer.Started, consumer._inbox.Reader, Task.CompletedTask);
        Console.WriteLine("ready");

        while (await inbox.WaitToReadAsync())
        {
            var batch = new List<(byte[] Body, TaskCompletionSource Stored)>();
            while (inbox.TryRead(out var next))
                batch.Add(next);
            store.InTransaction(() => batch.ForEach(message => store.Execute("INSERT INTO messages VALUES ($1)", message.Body)));
            batch.ForEach(message => message.Stored.SetResult());
            sending = SendAsync(sending, batch.ConvertAll(message => message.Body));
        }

        async Task SendAsync(Task before, List<byte[]> bodies)
        {
            await before;
            await Task.WhenAll(bodies.Select(body => bus.Publish(new Outbound(body), context => context.SetRoutingKey(Name))));
        }
    }

    protected override void Configure(IRabbitMqBusFactoryConfigurator rabbit)
    {
        rabbit.Message<Outbound>(message => message.SetEntityName(Topology.DecisionsExchange));
        rabbit.Publish<Outbound>(exchange => (exchange.ExchangeType, exchange.Durable, exchange.AutoDelete) = ("topic", true, false));
        Consume(rabbit, Name, Bind, (message, _) =>
        {
            var stored = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
            _inbox.Writer.TryWrite((message.Body.GetBytes(), stored));
            return stored.Task;
        });

        static void Bind(IRabbitMqReceiveEndpointConfigurator endpoint)
        {
            (endpoint.SingleActiveConsumer, endpoint.PrefetchCount) = (true, EngineBus.MaxPrefetch);
            endpoint.Bind(Topology.EventsExchange, exchange => (exchange.ExchangeType, exchange.RoutingKey) = ("topic", $"{Name}.#"));
        }
    }
}

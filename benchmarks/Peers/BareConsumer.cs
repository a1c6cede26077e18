using System.Threading.Channels;
using Hospital.Adapters.RabbitMq;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Hospital.Benchmarks.Peers;

/// <summary>
/// The work of <see cref="StoreAndForward"/> on the broker's own client, acknowledging in batches. It shows what the bus library costs.
/// </summary>
internal static class BareConsumer
{
    public const string Name = "bare-client";

    public static async Task RunAsync(string broker)
    {
        using var store = StoreAndForward.OpenStore();
        await using var connection = await new ConnectionFactory { Uri = new Uri(broker) }.CreateConnectionAsync();
        await using var input = await connection.CreateChannelAsync();
        await using var output = await connection.CreateChannelAsync(
            new(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true));
        var kind = new Dictionary<string, object?> { ["x-queue-type"] = "quorum", ["x-single-active-consumer"] = true };
        await input.QueueDeclareAsync(Name, durable: true, exclusive: false, autoDelete: false, kind);
        await input.QueueBindAsync(Name, Topology.EventsExchange, $"{Name}.#");
        await input.BasicQosAsync(0, EngineBus.MaxPrefetch, global: false);

        var inbox = Channel.CreateUnbounded<(ulong Tag, byte[] Body)>();
        var consumer = new AsyncEventingBasicConsumer(input);
        consumer.ReceivedAsync += (_, message) => inbox.Writer.WriteAsync((message.DeliveryTag, message.Body.ToArray())).AsTask();
        await input.BasicConsumeAsync(Name, autoAck: false, consumer);
        Console.WriteLine("ready");

        for (var batch = new List<(ulong Tag, byte[] Body)>(); await inbox.Reader.WaitToReadAsync(); batch.Clear())
        {
            while (inbox.Reader.TryRead(out var next))
                batch.Add(next);
            store.InTransaction(() => batch.ForEach(message => store.Execute("INSERT INTO messages VALUES ($1)", message.Body)));
            await Task.WhenAll(batch.Select(message =>
                output.BasicPublishAsync(
                    Topology.DecisionsExchange, Name, mandatory: false, new BasicProperties { Persistent = true }, message.Body)
                    .AsTask()));
            await input.BasicAckAsync(batch[^1].Tag, multiple: true);
        }
    }
}

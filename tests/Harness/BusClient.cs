using System.Collections.Concurrent;
using System.Text;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace Hospital.Tests.Harness;

/// <summary>A publisher and subscriber for one site that knows nothing of MassTransit.</summary>
internal sealed class BusClient(IConnection connection, IChannel channel, string site) : IAsyncDisposable
{
    private (string Text, TaskCompletionSource Heard)? _awaited;

    public ConcurrentQueue<(string Key, string Body, bool Persistent)> Received { get; } = new();

    /// <summary>The <c>traceparent</c> of each message that had one.</summary>
    public ConcurrentQueue<string> Traces { get; } = new();

    public IChannel Channel => channel;

    /// <summary>Its queue is durable, so a later client for the same site gets what was published in between.</summary>
    /// <param name="broker">Where to connect.</param>
    /// <param name="site">Whose decisions it takes.</param>
    /// <param name="acknowledges">Otherwise what the broker has in flight as a connection ends is lost to the client.</param>
    public static async Task<BusClient> ConnectAsync(Broker broker, string site, bool acknowledges = false)
    {
        var connection = await broker.ConnectAsync();
        var channel = await connection.CreateChannelAsync(
            new CreateChannelOptions(publisherConfirmationsEnabled: true, publisherConfirmationTrackingEnabled: true));
        await channel.ExchangeDeclareAsync("hospital.events", "topic", durable: true);
        await channel.ExchangeDeclareAsync("hospital.decisions", "topic", durable: true);
        await channel.QueueDeclareAsync($"watch-{site}", durable: true, exclusive: false, autoDelete: false);
        await channel.QueueBindAsync($"watch-{site}", "hospital.decisions", $"{site}.#");

        var client = new BusClient(connection, channel, site);
        var consumer = new AsyncEventingBasicConsumer(channel);
        consumer.ReceivedAsync += (_, message) =>
        {
            if (message.BasicProperties.Headers?.TryGetValue("traceparent", out var trace) == true)
                client.Traces.Enqueue(Encoding.UTF8.GetString((byte[])trace!));
            var body = Encoding.UTF8.GetString(message.Body.Span);
            client.Received.Enqueue((message.RoutingKey, body, message.BasicProperties.Persistent));
            if (client._awaited is var (text, heard) && body.Contains(text, StringComparison.Ordinal))
                heard.TrySetResult();
            return acknowledges ? channel.BasicAckAsync(message.DeliveryTag, multiple: false).AsTask() : Task.CompletedTask;
        };
        await channel.BasicConsumeAsync($"watch-{site}", autoAck: !acknowledges, consumer);
        return client;
    }

    /// <summary>Completes with the next message that names an event.</summary>
    public Task HearAsync(string id) =>
        (_awaited = ($"\"{id}\"", new(TaskCreationOptions.RunContinuationsAsynchronously))).Value.Heard.Task.WaitAsync(
            TimeSpan.FromMinutes(2));

    public Task SendAsync(string body, string? contentType = null, string? key = null) =>
        SendAsync(Encoding.UTF8.GetBytes(body), contentType, key);

    // Every message has the same id, which must not make any of them look like a repeat.
    public async Task SendAsync(byte[] body, string? contentType = null, string? key = null) => await channel.BasicPublishAsync(
        "hospital.events",
        key ?? $"{site}.ed",
        mandatory: false,
        new BasicProperties { Persistent = true, ContentType = contentType, MessageId = "1" },
        body);

    public async ValueTask DisposeAsync()
    {
        await channel.DisposeAsync();
        await connection.DisposeAsync();
    }
}

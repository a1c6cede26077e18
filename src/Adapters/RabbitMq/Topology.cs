using RabbitMQ.Client;

namespace Hospital.Adapters.RabbitMq;

/// <summary>The worker's exchanges and queues. A broker refuses to declare one again with other settings, so these never change.</summary>
internal static class Topology
{
    public const string EventsExchange = "hospital.events";
    public const string DecisionsExchange = "hospital.decisions";

    /// <summary>Another exchange, so that no binding for real decisions can ever match one that is not.</summary>
    public const string ShadowExchange = "hospital.shadow";

    /// <summary>Nothing is bound to it. A broker tells of an alarm only to a connection that publishes.</summary>
    public const string ProbeExchange = "hospital.probe";

    public const string TraceHeader = "traceparent";

    public static string DecisionKey(string site, string stream, string type) => $"{site}.{stream}.{type}";

    /// <summary>A site's queue, and the exchange in front of it.</summary>
    public static string EventQueue(string site) => $"{EventsExchange}.{site}";

    /// <summary>RabbitMQ 4 drops a message after 20 deliveries unless it has somewhere else to go.</summary>
    public static string DeadLetterQueue(string site) => $"{EventQueue(site)}.dead";

    public static async Task DeclareAsync(IChannel channel, string site, CancellationToken cancellationToken)
    {
        await DeclareExchangesAsync(channel, cancellationToken).ConfigureAwait(false);
        await DeclareQueueAsync(channel, DeadLetterQueue(site), arguments: null, cancellationToken).ConfigureAwait(false);

        var arguments = new Dictionary<string, object?>
        {
            ["x-queue-type"] = "quorum",
            ["x-single-active-consumer"] = true,
            ["x-dead-letter-exchange"] = DeadLetterQueue(site),
        };
        await DeclareQueueAsync(channel, EventQueue(site), arguments, cancellationToken).ConfigureAwait(false);
        await channel.ExchangeBindAsync(EventQueue(site), EventsExchange, $"{site}.#", cancellationToken: cancellationToken)
            .ConfigureAwait(false);
    }

    public static async Task DeclareExchangesAsync(IChannel channel, CancellationToken cancellationToken)
    {
        foreach (var name in (string[])[EventsExchange, DecisionsExchange, ShadowExchange, ProbeExchange])
        {
            await channel.ExchangeDeclareAsync(name, ExchangeType.Topic, durable: true, cancellationToken: cancellationToken)
                .ConfigureAwait(false);
        }
    }

    private static async Task DeclareQueueAsync(
        IChannel channel, string name, Dictionary<string, object?>? arguments, CancellationToken cancellationToken)
    {
        await channel.ExchangeDeclareAsync(name, ExchangeType.Fanout, durable: true, cancellationToken: cancellationToken)
            .ConfigureAwait(false);
        await channel
            .QueueDeclareAsync(name, durable: true, exclusive: false, autoDelete: false, arguments, cancellationToken: cancellationToken)
            .ConfigureAwait(false);
        await channel.QueueBindAsync(name, name, routingKey: "", cancellationToken: cancellationToken).ConfigureAwait(false);
    }
}

using System.Diagnostics;
using Hospital.Adapters.Formats;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using MassTransit;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;

namespace Hospital.Adapters.RabbitMq;

/// <summary>The worker's connection to the broker: each site's events in, and its decisions out.</summary>
internal sealed class EngineBus(Uri broker, SiteWorkers workers, ILoggerFactory loggers) : BusConnection(broker, loggers), IDecisionSink
{
    public const string EventsExchange = "hospital.events";
    public const string DecisionsExchange = "hospital.decisions";

    /// <summary>Another exchange, so that no binding for real decisions can ever match one that is not.</summary>
    public const string ShadowExchange = "hospital.shadow";

    /// <summary>The most messages in flight for one site. They are what a group commit is made of.</summary>
    public const int MaxPrefetch = 256;

    private const int MinPrefetch = 8;

    /// <summary>Each message in flight holds memory, so many sites share this allowance.</summary>
    private const int PrefetchForAllSites = 1024;

    private const string TraceHeader = "traceparent";
    private const string MassTransitTraceHeader = "MT-Activity-Id";

    public string Name => "rabbitmq";

    /// <summary>A site's messages in flight, each way.</summary>
    public int BatchSize => Math.Clamp(PrefetchForAllSites / workers.Sites.Count, MinPrefetch, MaxPrefetch);

    /// <summary>The decisions go out in order without waiting for each other, and the broker confirms each.</summary>
    public async Task SendAsync(string site, IReadOnlyList<StoredDecision> decisions, CancellationToken cancellationToken)
    {
        var bus = await Started.WaitAsync(cancellationToken).ConfigureAwait(false);

        // The first alone, because it may have to open the channel, and those that wait for that are let through in any order.
        await PublishAsync(bus, site, decisions[0], cancellationToken).ConfigureAwait(false);

        var confirmations = new List<Task>();
        foreach (var decision in decisions.Skip(1))
            confirmations.Add(PublishAsync(bus, site, decision, cancellationToken));

        await Task.WhenAll(confirmations).ConfigureAwait(false);
    }

    protected override void Configure(IRabbitMqBusFactoryConfigurator rabbit)
    {
        DeclareTopicExchange<Outbound>(rabbit, DecisionsExchange);
        DeclareTopicExchange<ShadowOutbound>(rabbit, ShadowExchange);
        foreach (var site in workers.Sites)
        {
            Consume(
                rabbit,
                queue: $"{EventsExchange}.{site.Id}",
                configure: endpoint => ConfigureEventQueue(endpoint, site.Id),
                handle: (message, _) => ReceiveAsync(workers[site.Id], message));
        }
    }

    private static void DeclareTopicExchange<TMessage>(IRabbitMqBusFactoryConfigurator rabbit, string name)
        where TMessage : class
    {
        rabbit.Message<TMessage>(message => message.SetEntityName(name));
        rabbit.Publish<TMessage>(exchange =>
        {
            exchange.ExchangeType = ExchangeType.Topic;
            exchange.Durable = true;
            exchange.AutoDelete = false;
        });
    }

    private static async Task ReceiveAsync(SiteWorker worker, ReceiveContext message)
    {
        var headers = message.TransportHeaders;
        var senderTrace = Telemetry.ValidTraceParent(headers.Get<string>(TraceHeader) ?? headers.Get<string>(MassTransitTraceHeader));
        using var activity = Telemetry.StartActivity("receive", ActivityKind.Consumer, senderTrace);

        var parsed = MessageParser.Read(message.Body.GetBytes(), worker.Site, activity?.Id ?? senderTrace);
        await worker.SubmitAsync(parsed.Messages, message.CancellationToken, takeOver: true).ConfigureAwait(false);
    }

    private static async Task PublishAsync(IBus bus, string site, StoredDecision decision, CancellationToken cancellationToken)
    {
        using var activity = Telemetry.StartActivity("publish", ActivityKind.Producer, decision.Trace);
        var routingKey = $"{site}.{decision.Stream}.{decision.Type}";
        var trace = activity?.Id ?? decision.Trace;
        var setProperties = Pipe.Execute<PublishContext>(context => SetProperties(context, routingKey, trace));

        if (decision.Shadow)
            await bus.Publish(new ShadowOutbound(decision.Json), setProperties, cancellationToken).ConfigureAwait(false);
        else
            await bus.Publish(new Outbound(decision.Json), setProperties, cancellationToken).ConfigureAwait(false);
    }

    private static void SetProperties(PublishContext context, string routingKey, string? trace)
    {
        context.SetRoutingKey(routingKey);
        context.Durable = true;
        if (trace is not null)
            context.Headers.Set(TraceHeader, trace);
    }

    private void ConfigureEventQueue(IRabbitMqReceiveEndpointConfigurator endpoint, string site)
    {
        endpoint.SingleActiveConsumer = true;
        endpoint.PrefetchCount = BatchSize;
        endpoint.Bind(EventsExchange, exchange =>
        {
            exchange.ExchangeType = ExchangeType.Topic;
            exchange.RoutingKey = $"{site}.#";
        });
    }
}

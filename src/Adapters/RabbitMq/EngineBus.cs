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
    public const string Events = "hospital.events";
    public const string Decisions = "hospital.decisions";

    /// <summary>Another exchange, so that no binding for real decisions can ever match one that is not.</summary>
    public const string Shadow = "hospital.shadow";

    /// <summary>Messages in flight are what a group commit is made of.</summary>
    public const int Prefetch = 256;

    // Each message in flight holds memory, so many sites share an allowance.
    private const int MostInFlight = 1024;
    private const int LeastPrefetch = 8;

    private const string TraceHeader = "traceparent";

    public string Name => "rabbitmq";

    /// <summary>A site's messages in flight, each way.</summary>
    public int BatchSize => Math.Clamp(MostInFlight / workers.Sites.Count, LeastPrefetch, Prefetch);

    /// <summary>The decisions go out in order without waiting for each other, and the broker confirms each.</summary>
    public async Task SendAsync(string site, IReadOnlyList<StoredDecision> decisions, CancellationToken cancellationToken)
    {
        var bus = await Started.WaitAsync(cancellationToken).ConfigureAwait(false);

        // The first alone, because it may have to open the channel, and those that wait for that are let through in any order.
        await PublishAsync(bus, site, decisions[0], cancellationToken).ConfigureAwait(false);
        await Task.WhenAll(decisions.Skip(1).Select(decision => PublishAsync(bus, site, decision, cancellationToken)))
            .ConfigureAwait(false);
    }

    protected override void Configure(IRabbitMqBusFactoryConfigurator rabbit)
    {
        Topic<Outbound>(Decisions);
        Topic<ShadowOutbound>(Shadow);
        foreach (var site in workers.Sites)
        {
            Consume(rabbit, $"{Events}.{site.Id}", endpoint =>
            {
                (endpoint.SingleActiveConsumer, endpoint.PrefetchCount) = (true, BatchSize);
                endpoint.Bind(Events, exchange => (exchange.ExchangeType, exchange.RoutingKey) = (ExchangeType.Topic, $"{site.Id}.#"));
            }, (message, _) => ReceiveAsync(workers[site.Id], message));
        }

        void Topic<T>(string name)
            where T : class
        {
            rabbit.Message<T>(message => message.SetEntityName(name));
            rabbit.Publish<T>(exchange =>
                (exchange.ExchangeType, exchange.Durable, exchange.AutoDelete) = (ExchangeType.Topic, true, false));
        }
    }

    private static async Task ReceiveAsync(SiteWorker worker, ReceiveContext message)
    {
        var sender = Telemetry.Checked(
            message.TransportHeaders.Get<string>(TraceHeader) ?? message.TransportHeaders.Get<string>("MT-Activity-Id"));
        using var activity = Telemetry.Start("receive", ActivityKind.Consumer, sender);
        var readings = MessageParser.Read(message.Body.GetBytes(), worker.Site, activity?.Id ?? sender).Readings;
        await worker.SubmitAsync(readings, message.CancellationToken, takeOver: true).ConfigureAwait(false);
    }

    private static async Task PublishAsync(IBus bus, string site, StoredDecision decision, CancellationToken cancellationToken)
    {
        using var activity = Telemetry.Start("publish", ActivityKind.Producer, decision.Trace);
        var address = Pipe.Execute<PublishContext>(Address);
        var sent = decision.Shadow
            ? bus.Publish(new ShadowOutbound(decision.Json), address, cancellationToken)
            : bus.Publish(new Outbound(decision.Json), address, cancellationToken);
        await sent.ConfigureAwait(false);

        void Address(PublishContext context)
        {
            context.SetRoutingKey($"{site}.{decision.Stream}.{decision.Type}");
            context.Durable = true;
            if ((activity?.Id ?? decision.Trace) is { } trace)
                context.Headers.Set(TraceHeader, trace);
        }
    }
}

using System.Diagnostics;
using System.Net.Mime;
using System.Security.Cryptography;
using System.Text;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;
using RabbitMQ.Client.Exceptions;

namespace Hospital.Adapters.RabbitMq;

/// <summary>
/// Publishes one site's decisions, in order and with the broker's confirmation. A subscriber that is full, or missing, costs only
/// itself its decisions, and that is shown. It is used by one thread at a time.
/// </summary>
internal sealed class DecisionPublisher(BrokerLink link, SiteWorker worker, Telemetry telemetry, ILogger logger)
{
    // A broker that is stopping refuses or returns messages for a moment before it closes the connection.
    private const int Retries = 3;
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan TroubleShownFor = TimeSpan.FromMinutes(15);

    private readonly Dictionary<string, Delivery> _lastByRoutingKey = [];
    private readonly HashSet<string> _everRouted = [];
    private IChannel? _channel;

    private enum Delivery
    {
        Taken,

        /// <summary>One of the queues did not take it. The others did.</summary>
        Refused,
        Unrouted,
    }

    /// <summary>Completes once the broker has answered for each.</summary>
    public async Task PublishAsync(IReadOnlyList<StoredDecision> decisions, CancellationToken cancellationToken)
    {
        var channel = await OpenChannelAsync(cancellationToken).ConfigureAwait(false);
        var unsettled = decisions;
        for (var retry = 0; unsettled.Count > 0; retry++)
        {
            if (retry > 0)
                await Task.Delay(RetryDelay, cancellationToken).ConfigureAwait(false);

            var sending = unsettled.Select(decision => PublishAsync(channel, decision, cancellationToken)).ToList();
            var deliveries = await Task.WhenAll(sending).ConfigureAwait(false);
            unsettled = Settle(unsettled, deliveries, mayRetry: retry < Retries);
        }
    }

    private async Task<IChannel> OpenChannelAsync(CancellationToken cancellationToken)
    {
        if (_channel is { IsOpen: true })
            return _channel;

        if (_channel is not null)
            await _channel.DisposeAsync().ConfigureAwait(false);

        _channel = null;
        _channel = await link.OpenChannelAsync(BrokerLink.Confirmed, cancellationToken).ConfigureAwait(false);
        await Topology.DeclareExchangesAsync(_channel, cancellationToken).ConfigureAwait(false);
        return _channel;
    }

    private string RoutingKeyOf(StoredDecision decision) => Topology.DecisionKey(worker.Site.Id, decision.Stream, decision.Type);

    private async Task<Delivery> PublishAsync(IChannel channel, StoredDecision decision, CancellationToken cancellationToken)
    {
        using var activity = Telemetry.StartActivity("publish", ActivityKind.Producer, decision.Trace);
        var properties = new BasicProperties
        {
            Persistent = true,
            ContentType = MediaTypeNames.Application.Json,
            MessageId = MessageIdOf(decision),
        };
        if ((activity?.Id ?? decision.Trace) is { } trace)
            properties.Headers = new Dictionary<string, object?> { [Topology.TraceHeader] = trace };

        try
        {
            var exchange = decision.Shadow ? Topology.ShadowExchange : Topology.DecisionsExchange;
            var key = RoutingKeyOf(decision);
            await channel.BasicPublishAsync(exchange, key, mandatory: !decision.Shadow, properties, decision.Json, cancellationToken)
                .ConfigureAwait(false);
            return Delivery.Taken;
        }
        catch (PublishException error) when (channel.IsOpen)
        {
            return error.IsReturn ? Delivery.Unrouted : Delivery.Refused;
        }
    }

    /// <summary>A UUID, as MassTransit's consumers expect, which is the same each time that a decision is sent.</summary>
    private static string MessageIdOf(StoredDecision decision)
    {
        const int UuidBytes = 16;
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(decision.Id));
        return new Guid(hash.AsSpan(0, UuidBytes)).ToString();
    }

    /// <returns>Those to send again: the ones that failed in a way that is news.</returns>
    private List<StoredDecision> Settle(IReadOnlyList<StoredDecision> decisions, Delivery[] deliveries, bool mayRetry)
    {
        var again = new List<StoredDecision>();
        foreach (var (decision, delivery) in decisions.Zip(deliveries))
        {
            var key = RoutingKeyOf(decision);
            var isNews = delivery != Delivery.Taken && delivery != _lastByRoutingKey.GetValueOrDefault(key, Delivery.Unrouted);
            if (isNews && mayRetry)
                again.Add(decision);
            else
                Record(key, delivery);
        }

        return again;
    }

    private void Record(string key, Delivery delivery)
    {
        var isFirst = !_lastByRoutingKey.ContainsKey(key);
        _lastByRoutingKey[key] = delivery;
        if (delivery != Delivery.Unrouted)
            _everRouted.Add(key);

        if (delivery == Delivery.Refused)
            Report(TroubleKind.DecisionsRefused, "refused", "A subscriber's queue is full, and misses decisions. The others get them.");
        else if (delivery == Delivery.Unrouted && _everRouted.Contains(key))
            Report(TroubleKind.DecisionsUnrouted, "unrouted", "A subscriber's queue is gone, so decisions that it took now reach nobody.");
        else if (delivery == Delivery.Unrouted)
            NoteNobodySubscribes(key, isFirst);
    }

    private void Report(TroubleKind kind, string cause, string text)
    {
        telemetry.RecordUndelivered(worker.Site, cause, count: 1);
        worker.Monitor.Troubles.Report(kind, $"{text} The API has them all.", TroubleShownFor);
    }

    /// <summary>A site that uses only the board has no subscriber, and is none the worse.</summary>
    private void NoteNobodySubscribes(string key, bool isFirst)
    {
        telemetry.RecordUndelivered(worker.Site, "unrouted", count: 1);
        if (isFirst)
            logger.NobodySubscribes(key);
    }
}

using System.Collections.Concurrent;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;

namespace Hospital.Adapters.RabbitMq;

/// <summary>
/// The worker's two connections to the broker: each site's events in on one, and its decisions out on the other. An alarm blocks a
/// connection that publishes, and must not stop the consuming that would relieve it.
/// </summary>
/// <remarks>It uses RabbitMQ's own client, because MassTransit tells of no alarm and acknowledges each message alone.</remarks>
internal sealed class EngineBus : BackgroundService, IDecisionSink, IHealthCheck
{
    /// <summary>The most messages in flight for one site. They are what a group commit is made of.</summary>
    public const int MaxPrefetch = 256;

    private const int MinPrefetch = 8;

    /// <summary>Each message in flight holds memory, so many sites share this allowance.</summary>
    private const int PrefetchForAllSites = 1024;

    private static readonly TimeSpan ProbeInterval = TimeSpan.FromSeconds(2);

    private readonly BrokerAddress _address;
    private readonly SiteWorkers _workers;
    private readonly Telemetry _telemetry;
    private readonly ILogger _logger;
    private readonly BrokerLink _inbound;
    private readonly BrokerLink _outbound;
    private readonly ConcurrentDictionary<string, SiteFeed> _feeds = [];
    private readonly ConcurrentDictionary<string, DecisionPublisher> _publishers = [];

    public EngineBus(BrokerAddress address, SiteWorkers workers, Telemetry telemetry, ILogger<EngineBus> logger)
    {
        _address = address;
        _workers = workers;
        _inbound = new BrokerLink(address, "hospital events", logger);
        _outbound = new BrokerLink(address, "hospital decisions", logger);
        _telemetry = telemetry;
        _logger = logger;
    }

    public string Name => "rabbitmq";

    /// <summary>A site's messages in flight, each way.</summary>
    public int BatchSize => Math.Clamp(PrefetchForAllSites / _workers.Sites.Count, MinPrefetch, MaxPrefetch);

    public Task SendAsync(string site, IReadOnlyList<StoredDecision> decisions, CancellationToken cancellationToken)
    {
        var publisher = _publishers.GetOrAdd(site, _ => new DecisionPublisher(_outbound, _workers[site], _telemetry, _logger));
        return publisher.PublishAsync(decisions, cancellationToken);
    }

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        if (_inbound.Connection is null || _outbound.Connection is null)
            return Task.FromResult(HealthCheckResult.Degraded($"Waiting for the broker at {_address}."));

        var problems = _feeds.Where(feed => feed.Value.Problem is not null).Select(feed => $"{feed.Key}: {feed.Value.Problem}");
        var description = string.Join(' ', problems);
        return Task.FromResult(description.Length == 0 ? HealthCheckResult.Healthy() : HealthCheckResult.Degraded(description));
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        foreach (var worker in _workers.All)
            _feeds[worker.Site.Id] = new SiteFeed(_inbound, worker, (ushort)BatchSize, _logger);

        Task[] links = [_inbound.RunAsync(stoppingToken), _outbound.RunAsync(stoppingToken), WatchForAlarmsAsync(stoppingToken)];
        await Task.WhenAll(_feeds.Values.Select(feed => feed.RunAsync(stoppingToken)).Concat(links)).ConfigureAwait(false);
        await Task.WhenAll(_inbound.CloseAsync(), _outbound.CloseAsync()).ConfigureAwait(false);
    }

    private async Task WatchForAlarmsAsync(CancellationToken stoppingToken)
    {
        var probing = Task.CompletedTask;
        while (!stoppingToken.IsCancellationRequested)
        {
            await Task.Delay(ProbeInterval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (probing.IsCompleted && _outbound is { Connection: not null, BlockedBy: null })
                probing = ProbeAsync(stoppingToken);

            var text = $"The broker is {_outbound.BlockedBy}, and takes no messages. New events wait at their senders, "
                + "so the advice may be out of date.";
            foreach (var worker in _workers.All)
                worker.Monitor.Troubles.Set(TroubleKind.BrokerBlocked, _outbound.BlockedBy is null ? null : text);
        }
    }

    private async Task ProbeAsync(CancellationToken stoppingToken)
    {
        try
        {
            var channel = await _outbound.OpenChannelAsync(options: null, stoppingToken).ConfigureAwait(false);
            await using var closing = channel.ConfigureAwait(false);
            await channel.BasicPublishAsync(Topology.ProbeExchange, routingKey: "", ReadOnlyMemory<byte>.Empty, stoppingToken)
                .ConfigureAwait(false);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The link tells of a connection that is lost or blocked.
        }
    }
}

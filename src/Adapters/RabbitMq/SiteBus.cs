using System.Net.Security;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;

namespace Hospital.Adapters.RabbitMq;

/// <summary>A site's connection to the broker: events in, decisions out.</summary>
internal sealed partial class SiteBus : BackgroundService, IOutlet, IHealthCheck
{
    public const string Events = "hospital.events";
    public const string Decisions = "hospital.decisions";

    // Messages in flight are what a group commit is made of.
    private const int Prefetch = 256;

    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Reminder = TimeSpan.FromSeconds(15);

    private readonly Site _site;
    private readonly SiteWorker _worker;
    private readonly EventReader _reader;
    private readonly ILogger<SiteBus> _logger;
    private readonly string _address;
    private readonly ServiceProvider _container;
    private readonly IBusControl _bus;
    private readonly TaskCompletionSource _started = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public SiteBus(Uri broker, Site site, SiteWorker worker, ILoggerFactory loggers)
    {
        (_site, _worker, _reader, _logger) = (site, worker, new EventReader(site), loggers.CreateLogger<SiteBus>());
        _address = broker.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

        // The variable overrides the call, so both are needed. A container of its own leaves the host free to have another bus.
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        _container = new ServiceCollection().AddSingleton(loggers).AddLogging().AddMassTransit(transit =>
        {
            transit.DisableUsageTelemetry();
            transit.UsingRabbitMq((_, rabbit) => Configure(rabbit, broker));
        }).BuildServiceProvider();
        _bus = _container.GetRequiredService<IBusControl>();
    }

    public string Name => "rabbitmq";

    public int BatchSize => 64;

    /// <summary>Each unit's decisions go out in order, each confirmed by the broker.</summary>
    public async Task SendAsync(IReadOnlyList<StoredDecision> decisions, CancellationToken cancellationToken)
    {
        await _started.Task.WaitAsync(cancellationToken).ConfigureAwait(false);
        await Task.WhenAll(decisions.GroupBy(decision => decision.Unit).Select(async unit =>
        {
            foreach (var decision in unit)
                await _bus.Publish(new Outbound(decision.Json), context => Address(context, decision), cancellationToken).ConfigureAwait(false);
        })).ConfigureAwait(false);
    }

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) => Task.FromResult(
        _started.Task.IsCompleted && _bus.CheckHealth().Status == BusHealthStatus.Healthy
            ? HealthCheckResult.Healthy()
            : new HealthCheckResult(HealthStatus.Degraded, $"Waiting for the broker at {_address}."));

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await base.StopAsync(cancellationToken).ConfigureAwait(false);
        if (_started.Task.IsCompleted)
            await _bus.StopAsync(cancellationToken).ConfigureAwait(false);
    }

    public override void Dispose()
    {
        base.Dispose();
        _container.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested && !_started.Task.IsCompleted)
        {
            try
            {
                // A start that cannot finish neither fails nor says so.
                var start = _bus.StartAsync(stoppingToken);
                while (await Task.WhenAny(start, Task.Delay(Reminder, stoppingToken)).ConfigureAwait(false) != start)
                {
                    stoppingToken.ThrowIfCancellationRequested();
                    LogWaiting(_address, "It is down, refuses the user, or has a queue or exchange of our name with other settings.");
                }

                await start.ConfigureAwait(false);
                LogConnected(_address);
                _started.SetResult();
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                if (!stoppingToken.IsCancellationRequested)
                    LogWaiting(_address, error.GetBaseException().Message);
                await Task.Delay(Pause, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private void Configure(IRabbitMqBusFactoryConfigurator rabbit, Uri broker)
    {
        var settings = new ConnectionFactory { Uri = new Uri(broker.GetLeftPart(UriPartial.Path).TrimEnd('/')) };
        rabbit.Host(settings.HostName, (ushort)settings.Endpoint.Port, settings.VirtualHost, $"hospital {_site.Id}", host =>
        {
            host.Username(settings.UserName);
            host.Password(settings.Password);
            host.Heartbeat(TimeSpan.FromSeconds(10));
            if (settings.Ssl.Enabled)
            {
                host.UseSsl(tls =>
                {
                    tls.ServerName = settings.HostName;
                    tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors);
                });
            }
        });
        rabbit.ClearSerialization();
        rabbit.AddSerializer(RawBytes.Instance);
        rabbit.AddDeserializer(RawBytes.Instance, isDefault: true);
        rabbit.Message<Outbound>(message => message.SetEntityName(Decisions));
        rabbit.Publish<Outbound>(exchange => (exchange.ExchangeType, exchange.Durable, exchange.AutoDelete) = (ExchangeType.Topic, true, false));
        rabbit.DeployPublishTopology = true;

        var queue = $"{Events}.{_site.Id}";
        rabbit.ReceiveEndpoint(queue, endpoint =>
        {
            endpoint.ConfigureConsumeTopology = false;
            endpoint.PublishFaults = false;
            endpoint.RethrowFaultedMessages();
            endpoint.SetQuorumQueue();
            endpoint.SingleActiveConsumer = true;
            endpoint.PrefetchCount = Prefetch;

            // RabbitMQ 4 drops a message after 20 deliveries unless it has somewhere else to go.
            endpoint.BindDeadLetterQueue($"{queue}.dead");
            endpoint.Bind(Events, exchange => (exchange.ExchangeType, exchange.RoutingKey) = (ExchangeType.Topic, $"{_site.Id}.#"));
            endpoint.Handler<Inbound>(context => ConsumeAsync(context.ReceiveContext.Body.GetBytes(), context.CancellationToken));
        });
    }

    private void Address(PublishContext<Outbound> context, StoredDecision decision)
    {
        context.SetRoutingKey($"{_site.Id}.{decision.Unit}.{decision.Type}");
        context.Durable = true;
    }

    // The broker is acknowledged when this returns, so it does not return until the message is stored.
    private async Task ConsumeAsync(byte[] body, CancellationToken cancellationToken)
    {
        var readings = new List<Reading>(1);
        if (JsonMessage.Read(body, _reader, readings) is { } unreadable)
            readings.Add(unreadable);
        while (true)
        {
            try
            {
                await _worker.SubmitAsync(readings, cancellationToken).ConfigureAwait(false);
                return;
            }
            catch (JournalException)
            {
                await Task.Delay(Pause, cancellationToken).ConfigureAwait(false);
            }
        }
    }

    [LoggerMessage(20, LogLevel.Information, "Connected to the broker at {Address}.")]
    private partial void LogConnected(string address);

    [LoggerMessage(21, LogLevel.Warning, "Waiting for the broker at {Address}. {Cause}")]
    private partial void LogWaiting(string address, string cause);
}

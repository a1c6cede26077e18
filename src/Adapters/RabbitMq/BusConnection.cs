using System.Net.Security;
using Hospital.DecisionEngine.Journal;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;

namespace Hospital.Adapters.RabbitMq;

/// <summary>A connection to the broker that carries plain bytes, and that waits for a broker which is down.</summary>
internal abstract partial class BusConnection : BackgroundService, IHealthCheck
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Reminder = TimeSpan.FromSeconds(15);

    private readonly ILogger _logger;
    private readonly string _address;
    private readonly ServiceProvider _container;
    private readonly TaskCompletionSource<IBusControl> _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource _stopping = new();

    protected BusConnection(Uri broker, ILoggerFactory loggers)
    {
        _logger = loggers.CreateLogger<BusConnection>();
        _address = broker.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);

        // The variable overrides the call, so both are needed. A container of its own leaves the host free to have another bus.
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");
        _container = new ServiceCollection().AddSingleton(loggers).AddLogging().AddMassTransit(transit =>
        {
            transit.DisableUsageTelemetry();
            transit.UsingRabbitMq((_, rabbit) => Connect(rabbit, broker));
        }).BuildServiceProvider();
    }

    /// <summary>Completes once the queues are bound.</summary>
    protected Task<IBusControl> Started => _started.Task;

    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(
            Started.IsCompleted && Started.Result.CheckHealth().Status == BusHealthStatus.Healthy
                ? HealthCheckResult.Healthy()
                : new HealthCheckResult(HealthStatus.Degraded, $"Waiting for the broker at {_address}."));

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await _stopping.CancelAsync().ConfigureAwait(false);
        await base.StopAsync(cancellationToken).ConfigureAwait(false);
        if (Started.IsCompleted)
            await (await Started.ConfigureAwait(false)).StopAsync(cancellationToken).ConfigureAwait(false);
    }

    public override void Dispose()
    {
        base.Dispose();
        _container.DisposeAsync().AsTask().GetAwaiter().GetResult();
        _stopping.Dispose();
    }

    protected abstract void Configure(IRabbitMqBusFactoryConfigurator rabbit);

    /// <summary>
    /// Consumes a quorum queue. A message is acknowledged when its handler returns, and is tried for as long as the store is down.
    /// </summary>
    protected void Consume(
        IRabbitMqBusFactoryConfigurator rabbit,
        string queue,
        Action<IRabbitMqReceiveEndpointConfigurator> configure,
        Func<ReceiveContext, CancellationToken, Task> handle) =>
        rabbit.ReceiveEndpoint(queue, endpoint =>
        {
            endpoint.ConfigureConsumeTopology = false;
            endpoint.PublishFaults = false;
            endpoint.RethrowFaultedMessages();
            endpoint.SetQuorumQueue();

            // RabbitMQ 4 drops a message after 20 deliveries unless it has somewhere else to go.
            endpoint.BindDeadLetterQueue($"{queue}.dead");
            configure(endpoint);
            endpoint.Handler<Inbound>(context => PersistAsync(context.ReceiveContext, handle));
        });

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var bus = _container.GetRequiredService<IBusControl>();
        while (!stoppingToken.IsCancellationRequested && !Started.IsCompleted)
        {
            try
            {
                // A start that cannot finish neither fails nor says so.
                var start = bus.StartAsync(stoppingToken);
                while (await Task.WhenAny(start, Task.Delay(Reminder, stoppingToken)).ConfigureAwait(false) != start)
                {
                    stoppingToken.ThrowIfCancellationRequested();
                    LogWaiting(_address, "It is down, refuses the user, or has a queue or exchange of our name with other settings.");
                }

                await start.ConfigureAwait(false);
                LogConnected(_address);
                _started.SetResult(bus);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                if (!stoppingToken.IsCancellationRequested)
                    LogWaiting(_address, error.GetBaseException().Message);
                await Task.Delay(Pause, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private async Task PersistAsync(ReceiveContext message, Func<ReceiveContext, CancellationToken, Task> handle)
    {
        while (true)
        {
            try
            {
                await handle(message, _stopping.Token).ConfigureAwait(false);
                return;
            }
            catch (JournalException) when (!_stopping.IsCancellationRequested)
            {
                await Task.Delay(Pause, message.CancellationToken).ConfigureAwait(false);
            }
        }
    }

    private void Connect(IRabbitMqBusFactoryConfigurator rabbit, Uri broker)
    {
        var settings = new ConnectionFactory { Uri = new Uri(broker.GetLeftPart(UriPartial.Path).TrimEnd('/')) };
        rabbit.Host(settings.HostName, (ushort)settings.Endpoint.Port, settings.VirtualHost, "hospital", host =>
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
        rabbit.DeployPublishTopology = true;
        Configure(rabbit);
    }

    [LoggerMessage(20, LogLevel.Information, "Connected to the broker at {Address}.")]
    private partial void LogConnected(string address);

    [LoggerMessage(21, LogLevel.Warning, "Waiting for the broker at {Address}. {Cause}")]
    private partial void LogWaiting(string address, string cause);
}

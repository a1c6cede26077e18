using System.Net.Security;
using Hospital.DecisionEngine.Journal;
using MassTransit;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;

namespace Hospital.Adapters.RabbitMq;

/// <summary>A MassTransit bus that carries plain bytes, and that waits for a broker which is down.</summary>
internal abstract class BusConnection : BackgroundService
{
    private const string ConnectionName = "hospital";

    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan WarningInterval = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(10);

    private readonly ILogger _logger;
    private readonly BrokerAddress _address;

    /// <summary>A container of its own leaves the host free to have another bus.</summary>
    private readonly ServiceProvider _container;

    private readonly TaskCompletionSource<IBusControl> _started = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly CancellationTokenSource _stopping = new();

    protected BusConnection(BrokerAddress broker, ILoggerFactory loggers)
    {
        _logger = loggers.CreateLogger<BusConnection>();
        _address = broker;
        _container = BuildContainer(loggers);
    }

    /// <summary>Completes once the queues are bound.</summary>
    protected Task<IBusControl> Started => _started.Task;

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        await _stopping.CancelAsync().ConfigureAwait(false);
        await base.StopAsync(cancellationToken).ConfigureAwait(false);
        if (!Started.IsCompleted)
            return;

        var bus = await Started.ConfigureAwait(false);
        await bus.StopAsync(cancellationToken).ConfigureAwait(false);
    }

    public override void Dispose()
    {
        base.Dispose();
        _container.DisposeAsync().AsTask().GetAwaiter().GetResult();
        _stopping.Dispose();
    }

    /// <summary>Declares the exchanges and the queues.</summary>
    protected abstract void Configure(IRabbitMqBusFactoryConfigurator rabbit);

    /// <summary>
    /// Consumes a quorum queue. A message is acknowledged when its handler returns, and is tried for as long as the store is down.
    /// </summary>
    protected void Consume(
        IRabbitMqBusFactoryConfigurator rabbit,
        string queue,
        Action<IRabbitMqReceiveEndpointConfigurator> configure,
        Func<ReceiveContext, CancellationToken, Task> handle)
    {
        rabbit.ReceiveEndpoint(queue, endpoint =>
        {
            endpoint.ConfigureConsumeTopology = false;
            endpoint.PublishFaults = false;
            endpoint.RethrowFaultedMessages();
            endpoint.SetQuorumQueue();

            // RabbitMQ 4 drops a message after 20 deliveries unless it has somewhere else to go.
            endpoint.BindDeadLetterQueue($"{queue}.dead");

            configure(endpoint);
            endpoint.Handler<Inbound>(context => HandleWithRetriesAsync(context.ReceiveContext, handle));
        });
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var bus = _container.GetRequiredService<IBusControl>();
        while (!stoppingToken.IsCancellationRequested && !Started.IsCompleted)
        {
            try
            {
                await StartBusAsync(bus, stoppingToken).ConfigureAwait(false);
                _logger.ConnectedToBroker(_address, ConnectionName);
                _started.SetResult(bus);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                if (!stoppingToken.IsCancellationRequested)
                    _logger.WaitingForBroker(_address, error.GetBaseException().Message);

                await Task.Delay(RetryDelay, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private static void ConfigureHost(IRabbitMqHostConfigurator host, ConnectionFactory settings)
    {
        host.Username(settings.UserName);
        host.Password(settings.Password);
        host.Heartbeat(HeartbeatInterval);
        if (!settings.Ssl.Enabled)
            return;

        host.UseSsl(tls =>
        {
            tls.ServerName = settings.HostName;
            tls.EnforcePolicyErrors(SslPolicyErrors.RemoteCertificateChainErrors);
        });
    }

    private ServiceProvider BuildContainer(ILoggerFactory loggers)
    {
        // The variable overrides DisableUsageTelemetry, so both are needed.
        Environment.SetEnvironmentVariable("MASSTRANSIT_USAGE_TELEMETRY", "false");

        var services = new ServiceCollection();
        services.AddSingleton(loggers);
        services.AddLogging();
        services.AddMassTransit(transit =>
        {
            transit.DisableUsageTelemetry();
            transit.UsingRabbitMq((_, rabbit) => ConfigureBus(rabbit));
        });
        return services.BuildServiceProvider();
    }

    private void ConfigureBus(IRabbitMqBusFactoryConfigurator rabbit)
    {
        // The factory serves only to parse the address.
        var settings = _address.ToFactory();
        var port = (ushort)settings.Endpoint.Port;
        rabbit.Host(settings.HostName, port, settings.VirtualHost, ConnectionName, host => ConfigureHost(host, settings));

        rabbit.ClearSerialization();
        rabbit.AddSerializer(RawBytes.Instance);
        rabbit.AddDeserializer(RawBytes.Instance, isDefault: true);

        rabbit.DeployPublishTopology = true;
        Configure(rabbit);
    }

    /// <summary>A start that cannot finish neither fails nor says so, so this warns for as long as it waits.</summary>
    private async Task StartBusAsync(IBusControl bus, CancellationToken stoppingToken)
    {
        var start = bus.StartAsync(stoppingToken);
        while (true)
        {
            var firstToEnd = await Task.WhenAny(start, Task.Delay(WarningInterval, stoppingToken)).ConfigureAwait(false);
            if (firstToEnd == start)
                break;

            stoppingToken.ThrowIfCancellationRequested();
            _logger.WaitingForBroker(_address, "It is down, refuses the user, or has a queue or exchange of our name with other settings.");
        }

        await start.ConfigureAwait(false);
    }

    private async Task HandleWithRetriesAsync(ReceiveContext message, Func<ReceiveContext, CancellationToken, Task> handle)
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
                await Task.Delay(RetryDelay, message.CancellationToken).ConfigureAwait(false);
            }
        }
    }
}

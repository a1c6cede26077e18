using Microsoft.Extensions.Logging;
using RabbitMQ.Client;

namespace Hospital.Adapters.RabbitMq;

/// <summary>One connection to the broker, made again whenever it is lost.</summary>
/// <param name="address">The broker's.</param>
/// <param name="name">What the broker's console calls the connection.</param>
/// <param name="logger">Told of each loss, and every so often while it lasts.</param>
internal sealed class BrokerLink(BrokerAddress address, string name, ILogger logger)
{
    private const int AttemptsPerWarning = 15;

    private static readonly TimeSpan WaitStep = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan RetryDelay = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(1);

    private volatile IConnection? _connection;

    /// <summary>Null while there is none.</summary>
    public IConnection? Connection => _connection is { IsOpen: true } open ? open : null;

    /// <summary>The resource of which the broker is short, while it takes no messages from this connection.</summary>
    public string? BlockedBy { get; private set; }

    /// <summary>Waits for as long as there is no connection.</summary>
    public async Task<IChannel> OpenChannelAsync(CreateChannelOptions? options, CancellationToken cancellationToken)
    {
        while (true)
        {
            if (Connection is { } connection)
                return await connection.CreateChannelAsync(options, cancellationToken).ConfigureAwait(false);

            await Task.Delay(WaitStep, cancellationToken).ConfigureAwait(false);
        }
    }

    public async Task RunAsync(CancellationToken stoppingToken)
    {
        var failures = 0;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await ConnectIfLostAsync(stoppingToken).ConfigureAwait(false);
                failures = 0;
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                if (failures % AttemptsPerWarning == 0 && !stoppingToken.IsCancellationRequested)
                    logger.WaitingForBroker(address, error.GetBaseException().Message);

                failures++;
            }

            await Task.Delay(RetryDelay, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>A blocked or silent broker never answers a close, so it is not waited for long.</summary>
    public async Task CloseAsync()
    {
        var connection = _connection;
        _connection = null;
        BlockedBy = null;
        if (connection is not null)
            await CloseAsync(connection).WaitAsync(CloseTimeout).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task CloseAsync(IConnection connection)
    {
        await connection.AbortAsync(CloseTimeout).ConfigureAwait(false);
        await connection.DisposeAsync().ConfigureAwait(false);
    }

    private async Task ConnectIfLostAsync(CancellationToken stoppingToken)
    {
        if (Connection is not null)
            return;

        await CloseAsync().ConfigureAwait(false);
        var connection = await address.ToFactory().CreateConnectionAsync(name, stoppingToken).ConfigureAwait(false);
        connection.ConnectionBlockedAsync += (_, blocked) => SetBlocked(blocked.Reason);
        connection.ConnectionUnblockedAsync += (_, _) => SetBlocked(null);
        _connection = connection;
        logger.ConnectedToBroker(address, name);
    }

    private Task SetBlocked(string? reason)
    {
        BlockedBy = reason;
        return Task.CompletedTask;
    }
}

using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Security.Authentication;
using Hospital.DecisionEngine.Worker;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.Adapters.Mllp;

/// <summary>Accepts MLLP connections. Each is served by itself, so one that stalls holds up no other.</summary>
internal sealed partial class MllpListener(MllpSettings settings, SiteWorkers workers, IClock clock, ILogger<MllpListener> logger)
    : BackgroundService
{
    private const int MaxConnections = 200;

    private static readonly TimeSpan AcceptRetryDelay = TimeSpan.FromMilliseconds(50);

    private readonly TcpListener _listener = new(settings.Address);
    private readonly MllpInbox _inbox = new(workers, clock);
    private readonly ConcurrentDictionary<Socket, MllpConnection> _connections = [];

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        try
        {
            _listener.Start();
        }
        catch (SocketException error)
        {
            throw new IOException($"MLLP cannot listen on {settings.Address}: {error.Message}", error);
        }

        LogListening(settings.Address);
        return base.StartAsync(cancellationToken);
    }

    public override void Dispose()
    {
        base.Dispose();
        _listener.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                var socket = await _listener.AcceptSocketAsync(stoppingToken).ConfigureAwait(false);
                ServeOrRefuse(socket, stoppingToken);
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException)
            {
                await Task.Delay(AcceptRetryDelay, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private static IPAddress RemoteAddressOf(Socket socket)
    {
        var address = ((IPEndPoint)socket.RemoteEndPoint!).Address;
        return address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address;
    }

    private void ServeOrRefuse(Socket socket, CancellationToken stoppingToken)
    {
        var sender = RemoteAddressOf(socket);
        if (!IsAllowed(sender))
        {
            LogRefused(sender);
            socket.Dispose();
            return;
        }

        // At the limit the quietest makes room, or dead connections could shut the real sender out.
        if (_connections.Count >= MaxConnections)
            CloseQuietestConnection();

        var connection = new MllpConnection(socket, settings.Certificate, _inbox);
        _connections[socket] = connection;
        _ = Task.Run(() => ServeAsync(socket, connection, stoppingToken), CancellationToken.None);
    }

    private bool IsAllowed(IPAddress sender) => IPAddress.IsLoopback(sender) || settings.Senders.Any(network => network.Contains(sender));

    private void CloseQuietestConnection()
    {
        var quietest = _connections.MinBy(pair => (pair.Value.LastFrameAt, pair.Value.OpenedAt));
        Close(quietest.Key);
    }

    private void Close(Socket socket)
    {
        _connections.TryRemove(socket, out _);
        socket.Dispose();
    }

    private async Task ServeAsync(Socket socket, MllpConnection connection, CancellationToken stoppingToken)
    {
        try
        {
            await connection.RunAsync(stoppingToken).ConfigureAwait(false);
        }
        catch (AuthenticationException error)
        {
            LogHandshake(error.GetBaseException().Message);
        }
        catch (Exception error) when (error is IOException or SocketException or OperationCanceledException or ObjectDisposedException)
        {
            // The sender connects again, and resends what was not acknowledged.
        }
        finally
        {
            Close(socket);
        }
    }

    [LoggerMessage(30, LogLevel.Information, "Listening for MLLP on {Address}")]
    private partial void LogListening(IPEndPoint address);

    [LoggerMessage(31, LogLevel.Warning, "An MLLP connection from {Address} was refused; --mllp-from lists who may send.")]
    private partial void LogRefused(IPAddress address);

    [LoggerMessage(32, LogLevel.Warning, "An MLLP sender's TLS handshake failed. {Cause}")]
    private partial void LogHandshake(string cause);
}

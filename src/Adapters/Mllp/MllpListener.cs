using System.Collections.Concurrent;
using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using Hospital.DecisionEngine.Worker;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.Adapters.Mllp;

/// <param name="Address">Where to listen.</param>
/// <param name="Senders">The networks that may connect, beside this machine.</param>
/// <param name="Certificate">For TLS; null for none.</param>
internal sealed record MllpSettings(IPEndPoint Address, IReadOnlyList<IPNetwork> Senders, SslStreamCertificateContext? Certificate = null);

/// <summary>Accepts MLLP connections. Each is served by itself, so one that stalls holds up no other.</summary>
internal sealed partial class MllpListener(MllpSettings settings, SiteWorkers workers, IClock clock, ILogger<MllpListener> logger)
    : BackgroundService
{
    public const int MostConnections = 200;

    /// <summary>For a handshake, the rest of a frame, or room to write. Between frames a connection may be silent for months.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly TcpListener _listener = new(settings.Address);
    private readonly MllpInbox _inbox = new(workers, clock);

    // With when each last brought a whole message, or 0 if it never has.
    private readonly ConcurrentDictionary<Socket, (long Heard, long Opened)> _connections = [];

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
                Admit(await _listener.AcceptSocketAsync(stoppingToken).ConfigureAwait(false), stoppingToken);
            }
            catch (Exception error) when (error is SocketException or OperationCanceledException)
            {
                await Task.Delay(50, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }

    private void Admit(Socket socket, CancellationToken stoppingToken)
    {
        var from = ((IPEndPoint)socket.RemoteEndPoint!).Address is var address && address.IsIPv4MappedToIPv6
            ? address.MapToIPv4()
            : address;
        if (!IPAddress.IsLoopback(from) && !settings.Senders.Any(network => network.Contains(from)))
        {
            LogRefused(from);
            socket.Dispose();
            return;
        }

        // At the limit the quietest makes room, or dead connections could shut the real sender out.
        if (_connections.Count >= MostConnections && _connections.MinBy(each => each.Value).Key is { } quietest
            && _connections.TryRemove(quietest, out _))
            quietest.Dispose();
        _connections[socket] = (0, Environment.TickCount64);
        _ = Task.Run(() => ServeAsync(socket, stoppingToken), CancellationToken.None);
    }

    private async Task ServeAsync(Socket socket, CancellationToken stoppingToken)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
        try
        {
            socket.NoDelay = true;
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);
            using var plain = new NetworkStream(socket);
            using var secure = settings.Certificate is null ? null : new SslStream(plain);
            deadline.CancelAfter(Patience);
            if (secure is not null)
                await secure.AuthenticateAsServerAsync(
                    new SslServerAuthenticationOptions { ServerCertificateContext = settings.Certificate }, deadline.Token)
                    .ConfigureAwait(false);
            await ConverseAsync(socket, secure ?? (Stream)plain, deadline).ConfigureAwait(false);
        }
        catch (Exception error)
            when (error is IOException or SocketException or OperationCanceledException or ObjectDisposedException
                or AuthenticationException)
        {
            // The sender connects again, and resends what was not acknowledged.
            if (error is AuthenticationException)
                LogHandshake(error.GetBaseException().Message);
        }
        finally
        {
            _connections.TryRemove(socket, out _);
            socket.Dispose();
        }
    }

    private async Task ConverseAsync(Socket socket, Stream stream, CancellationTokenSource deadline)
    {
        var (framer, buffer) = (new MllpFramer(), new byte[16 << 10]);
        deadline.CancelAfter(Timeout.InfiniteTimeSpan);
        while (framer.Overflow is null && await stream.ReadAsync(buffer, deadline.Token).ConfigureAwait(false) is > 0 and var count)
        {
            var wasInFrame = framer.InFrame;
            var frames = framer.Feed(buffer.AsSpan(0, count));
            foreach (var frame in framer.Overflow is { } start ? [.. frames, start] : frames)
            {
                deadline.CancelAfter(Patience);
                foreach (var answer in await _inbox.AnswerAsync(frame, oversized: frame == framer.Overflow, deadline.Token)
                    .ConfigureAwait(false))
                    await stream.WriteAsync(MllpFramer.Frame(answer), deadline.Token).ConfigureAwait(false);
                if (_connections.TryGetValue(socket, out var known))
                    _connections.TryUpdate(socket, known with { Heard = Environment.TickCount64 }, known);
            }

            if (!wasInFrame || frames.Count > 0)
                deadline.CancelAfter(framer.InFrame ? Patience : Timeout.InfiniteTimeSpan);
        }
    }

    [LoggerMessage(30, LogLevel.Information, "Listening for MLLP on {Address}")]
    private partial void LogListening(IPEndPoint address);

    [LoggerMessage(31, LogLevel.Warning, "An MLLP connection from {Address} was refused; --mllp-from lists who may send.")]
    private partial void LogRefused(IPAddress address);

    [LoggerMessage(32, LogLevel.Warning, "An MLLP sender's TLS handshake failed. {Cause}")]
    private partial void LogHandshake(string cause);
}

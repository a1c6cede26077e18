using System.Net.Security;
using System.Net.Sockets;

namespace Hospital.Adapters.Mllp;

/// <summary>One sender's connection: it reads frames, and writes the acknowledgements of each before it reads on.</summary>
internal sealed class MllpConnection(Socket socket, SslStreamCertificateContext? certificate, MllpInbox inbox)
{
    private const int BufferBytes = 16 * 1024;

    /// <summary>For a handshake, the rest of a frame, or room to write. Between frames a connection may be silent for months.</summary>
    private static readonly TimeSpan StallTimeout = TimeSpan.FromSeconds(60);

    private readonly MllpFramer _framer = new();
    private long _lastFrameAt;

    /// <summary>In milliseconds of <see cref="Environment.TickCount64"/>.</summary>
    public long OpenedAt { get; } = Environment.TickCount64;

    /// <summary>When it last brought a whole frame, on the same clock; 0 if it never has. Any thread may read it.</summary>
    public long LastFrameAt => Volatile.Read(ref _lastFrameAt);

    /// <summary>Runs until the sender closes the connection or sends an oversized frame. It fails if the sender stalls.</summary>
    public async Task RunAsync(CancellationToken stoppingToken)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
        socket.NoDelay = true;
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive, true);

        using var plainStream = new NetworkStream(socket);
        if (certificate is null)
        {
            await ReadFramesAsync(plainStream, deadline).ConfigureAwait(false);
            return;
        }

        using var tlsStream = new SslStream(plainStream);
        var tlsOptions = new SslServerAuthenticationOptions { ServerCertificateContext = certificate };
        deadline.CancelAfter(StallTimeout);
        await tlsStream.AuthenticateAsServerAsync(tlsOptions, deadline.Token).ConfigureAwait(false);
        await ReadFramesAsync(tlsStream, deadline).ConfigureAwait(false);
    }

    private async Task ReadFramesAsync(Stream stream, CancellationTokenSource deadline)
    {
        var buffer = new byte[BufferBytes];
        deadline.CancelAfter(Timeout.InfiniteTimeSpan);
        while (_framer.Overflow is null)
        {
            var count = await stream.ReadAsync(buffer, deadline.Token).ConfigureAwait(false);
            if (count == 0)
                return;

            var wasInFrame = _framer.InFrame;
            var frames = _framer.Feed(buffer.AsSpan(0, count));
            foreach (var frame in frames)
                await AnswerAsync(stream, frame, oversized: false, deadline).ConfigureAwait(false);

            if (_framer.Overflow is not null)
                await AnswerAsync(stream, _framer.Overflow, oversized: true, deadline).ConfigureAwait(false);

            // More bytes of the same frame gain no time, or a trickle could keep it open for ever.
            var isStillInSameFrame = wasInFrame && frames.Count == 0;
            if (!isStillInSameFrame)
                deadline.CancelAfter(_framer.InFrame ? StallTimeout : Timeout.InfiniteTimeSpan);
        }
    }

    private async Task AnswerAsync(Stream stream, byte[] frame, bool oversized, CancellationTokenSource deadline)
    {
        deadline.CancelAfter(StallTimeout);
        var acknowledgements = await inbox.AnswerAsync(frame, oversized, deadline.Token).ConfigureAwait(false);
        foreach (var acknowledgement in acknowledgements)
            await stream.WriteAsync(MllpFramer.Frame(acknowledgement), deadline.Token).ConfigureAwait(false);

        Volatile.Write(ref _lastFrameAt, Environment.TickCount64);
    }
}

using System.Net;
using System.Net.Sockets;

namespace Hospital.Tests.Harness;

/// <summary>Carries bytes to a port on loopback, so that one client can be cut off from a server that others still reach.</summary>
internal sealed class Link : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();
    private readonly int _target;

    public Link(int target)
    {
        _target = target;
        _listener.Start();
        _ = AcceptAsync();
    }

    public int Port => ((IPEndPoint)_listener.LocalEndpoint).Port;

    public LinkState State { get; set; }

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
        _stop.Dispose();
    }

    private async Task AcceptAsync()
    {
        var stop = _stop.Token;
        while (!stop.IsCancellationRequested)
            _ = CarryAsync(await _listener.AcceptTcpClientAsync(stop), stop);
    }

    private async Task CarryAsync(TcpClient near, CancellationToken stop)
    {
        using var closing = near;
        using var far = new TcpClient { NoDelay = true };
        near.NoDelay = true;
        await far.ConnectAsync(IPAddress.Loopback, _target, stop);
        await Task.WhenAny(CopyAsync(near.GetStream(), far.GetStream(), stop), CopyAsync(far.GetStream(), near.GetStream(), stop));
    }

    private async Task CopyAsync(Stream from, Stream to, CancellationToken stop)
    {
        var buffer = new byte[65536];
        var hasLostBytes = false;
        while (await from.ReadAsync(buffer, stop) is > 0 and var count && State != LinkState.Closed)
        {
            hasLostBytes |= State == LinkState.Silent;
            if (!hasLostBytes)
                await to.WriteAsync(buffer.AsMemory(0, count), stop);
        }
    }
}

public enum LinkState
{
    Open,

    /// <summary>Each connection is closed as soon as it is used.</summary>
    Closed,

    /// <summary>Connections stay open, and nothing gets through them.</summary>
    Silent,
}

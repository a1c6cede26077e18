using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Hospital.Tests.Harness;

internal static class Wait
{
    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static Task Until(string what, Func<bool> holds) => Until(what, () => Task.FromResult(holds()));

    /// <summary>Polls until something holds. The limit only ends a test that has already failed.</summary>
    public static async Task Until(string what, Func<Task<bool>> holds)
    {
        for (var clock = Stopwatch.StartNew(); !await holds(); await Task.Delay(50, Cancel))
            Assert.True(clock.Elapsed < TimeSpan.FromMinutes(2), $"Gave up waiting for {what}.");
    }

    public static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }
}

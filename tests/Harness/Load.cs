using System.Collections.Concurrent;

namespace Hospital.Tests.Harness;

/// <summary>A steady stream of visits through the broker, which remembers what the broker confirmed and what was published.</summary>
internal sealed class Load : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _confirmed = [];
    private readonly List<BusClient> _clients = [];
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _running;

    public Load(Broker broker, string site) => _running = Task.Run(() => RunAsync(broker, site));

    /// <summary>The ids of the events.</summary>
    public IReadOnlyCollection<string> Confirmed => _confirmed;

    public HashSet<string> Published => [.. _clients.ToArray().SelectMany(client => client.Received).Select(message => message.Body)];

    public Task StopAsync() => Task.WhenAll(_stop.CancelAsync(), _running);

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        foreach (var client in _clients)
            await client.DisposeAsync();
        _stop.Dispose();
    }

    // Like a real sender, it sends again whatever was not confirmed. It ends connected, with nothing in doubt.
    private async Task RunAsync(Broker broker, string site)
    {
        for (var visit = 0; ; await Task.Delay(10))
        {
            var last = _stop.IsCancellationRequested;
            try
            {
                if (_clients is not [.., { Channel.IsOpen: true }])
                    _clients.Add(await BusClient.ConnectAsync(broker, site, acknowledges: true));
                await Task.WhenAll(
                    _clients[^1].SendAsync(Served.Event("arrival", $"v{visit}", 20, $", 'class': '{1 + (visit % 3)}'")),
                    _clients[^1].SendAsync(Served.Event("left", $"v{visit - 5}")));
                _confirmed.Enqueue($"v{visit}-arrival");
                _confirmed.Enqueue($"v{visit++ - 5}-left");
                if (last)
                    return;
            }
            catch (Exception error)
                when (error is RabbitMQ.Client.Exceptions.RabbitMQClientException or IOException or OperationCanceledException && !last)
            {
                await Task.Delay(200);
            }
        }
    }
}

using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Sends stored decisions to each outlet, at least once. A slow or broken outlet delays neither the engine nor the others.</summary>
internal sealed class OutboxRelay(SiteWorker worker, IEnumerable<IOutlet> outlets, ILogger<OutboxRelay> logger) : BackgroundService
{
    private const int Page = 256;

    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(outlets.Select(outlet => RelayAsync(outlet, stoppingToken)));

    private async Task RelayAsync(IOutlet outlet, CancellationToken stoppingToken)
    {
        long? delivered = null;
        var pause = FirstPause;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                var more = worker.Decided;
                var page = await worker.ReadAsync(
                    (_, journal) => journal.DecisionsAfter(delivered ??= journal.Delivered(outlet.Name), Page), stoppingToken).ConfigureAwait(false);
                foreach (var decisions in page.Chunk(outlet.BatchSize))
                {
                    await outlet.SendAsync(decisions, stoppingToken).ConfigureAwait(false);
                    (delivered, pause) = (decisions[^1].Number, FirstPause);
                    worker.MarkDelivered(outlet.Name, delivered.Value);
                }

                if (page.Count < Page)
                    await more.WaitAsync(stoppingToken).ConfigureAwait(false);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                if (pause == FirstPause && !stoppingToken.IsCancellationRequested)
                    logger.CannotSend(outlet.Name, error.Message);
                await Task.Delay(pause, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                pause = pause * 2 < LongestPause ? pause * 2 : LongestPause;
            }
        }
    }
}

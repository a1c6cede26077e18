using Microsoft.Extensions.Logging;

namespace Hospital.DecisionEngine.Worker;

/// <summary>
/// Sends a site's stored decisions to one outlet, at least once. A slow or broken outlet delays neither the engine nor the others.
/// </summary>
internal sealed class OutboxRelay(SiteWorker worker, IDecisionSink outlet, ILogger logger)
{
    private static readonly TimeSpan FirstPause = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    private readonly int _page = Math.Max(32, 2 * outlet.BatchSize);
    private TimeSpan _pause = FirstPause;
    private long _delivered;
    private int _term;

    public async Task RunAsync(CancellationToken stoppingToken)
    {
        await Task.Yield();
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                var more = worker.Pulse.Changed;
                if (!worker.Pulse.Active || !await SendPageAsync(stoppingToken).ConfigureAwait(false))
                    await more.WaitAsync(stoppingToken).ConfigureAwait(false);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                if (_pause == FirstPause && !stoppingToken.IsCancellationRequested)
                    logger.CannotSend(outlet.Name, error.Message);
                await Task.Delay(_pause, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                _pause = _pause * 2 < LongestPause ? _pause * 2 : LongestPause;
            }
        }
    }

    /// <returns>Whether there may be more.</returns>
    private async Task<bool> SendPageAsync(CancellationToken stoppingToken)
    {
        var page = await worker.ReadAsync(
            (_, journal) =>
            {
                // Another worker may have sent some since this one last had the site.
                if (_term != worker.Pulse.Term)
                    (_delivered, _term) = (worker.Pulse.Delivered[outlet.Name] = journal.Delivered(outlet.Name), worker.Pulse.Term);
                return journal.DecisionsAfter(_delivered, _page);
            },
            stoppingToken).ConfigureAwait(false);
        foreach (var decisions in page.Chunk(outlet.BatchSize))
        {
            await outlet.SendAsync(worker.Site.Id, decisions, stoppingToken).ConfigureAwait(false);
            (_delivered, _pause) = (decisions[^1].Number, FirstPause);
            worker.MarkDelivered(outlet.Name, _delivered);
        }

        return page.Count == _page;
    }
}

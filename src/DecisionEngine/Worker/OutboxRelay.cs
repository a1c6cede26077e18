using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using Microsoft.Extensions.Logging;

namespace Hospital.DecisionEngine.Worker;

/// <summary>
/// Sends a site's stored decisions to one sink, at least once. A slow or broken sink delays neither the engine nor the others.
/// </summary>
internal sealed class OutboxRelay(SiteWorker worker, IDecisionSink sink, Telemetry telemetry, ILogger logger)
{
    private const int MinPageSize = 32;

    private static readonly TimeSpan FirstRetryDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan MaxRetryDelay = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan DropShownFor = TimeSpan.FromHours(12);

    /// <summary>How many decisions are read for each use of the worker's lock.</summary>
    private readonly int _pageSize = Math.Max(MinPageSize, 2 * sink.BatchSize);

    private TimeSpan _retryDelay = FirstRetryDelay;
    private long _lastDelivered;
    private int _leaseTerm;

    public async Task RunAsync(CancellationToken stoppingToken)
    {
        await Task.Yield();
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await SendOrWaitAsync(stoppingToken).ConfigureAwait(false);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                await BackOffAsync(error, stoppingToken).ConfigureAwait(false);
            }
        }
    }

    private async Task SendOrWaitAsync(CancellationToken stoppingToken)
    {
        // Taken before the outbox is read, so that a commit in between is not missed.
        var changed = worker.Monitor.Changed;
        if (worker.Monitor.CanWrite)
        {
            var page = await worker.ReadAsync((_, journal) => ReadPage(journal), stoppingToken).ConfigureAwait(false);
            await SendAsync(page, stoppingToken).ConfigureAwait(false);

            var mayBeMore = page.Count == _pageSize;
            if (mayBeMore)
                return;
        }

        await changed.WaitAsync(stoppingToken).ConfigureAwait(false);
    }

    private IReadOnlyList<StoredDecision> ReadPage(IJournal journal)
    {
        // Another worker may have sent some since this one last had the site.
        if (_leaseTerm != worker.Monitor.LeaseTerm)
        {
            _lastDelivered = journal.Delivered(sink.Name);
            _leaseTerm = worker.Monitor.LeaseTerm;
            worker.Monitor.Delivered[sink.Name] = _lastDelivered;
        }

        var page = journal.DecisionsAfter(_lastDelivered, _pageSize);

        // A sink that is new has missed nothing.
        if (_lastDelivered > 0 && page is [var first, ..] && first.Number > _lastDelivered + 1)
            SkipDropped(upTo: first.Number - 1);

        return page;
    }

    private void SkipDropped(long upTo)
    {
        var count = upTo - _lastDelivered;
        var text = $"{sink.Name} missed {MessageText.Count(count, "decision")}, which grew older than retainDays before it took them.";
        telemetry.RecordUndelivered(worker.Site, "expired", count);
        worker.Monitor.Troubles.Report(TroubleKind.DecisionsDropped, text, DropShownFor);
        _lastDelivered = upTo;
    }

    private async Task SendAsync(IReadOnlyList<StoredDecision> page, CancellationToken stoppingToken)
    {
        foreach (var decisions in page.Chunk(sink.BatchSize))
        {
            await sink.SendAsync(worker.Site.Id, decisions, stoppingToken).ConfigureAwait(false);

            _lastDelivered = decisions[^1].Number;
            _retryDelay = FirstRetryDelay;
            worker.MarkDelivered(sink.Name, _lastDelivered, _leaseTerm);
        }
    }

    private async Task BackOffAsync(Exception error, CancellationToken stoppingToken)
    {
        var isFirstFailure = _retryDelay == FirstRetryDelay;
        if (isFirstFailure && !stoppingToken.IsCancellationRequested)
            logger.CannotSend(sink.Name, error.Message);

        await Task.Delay(_retryDelay, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        var doubled = _retryDelay * 2;
        _retryDelay = doubled < MaxRetryDelay ? doubled : MaxRetryDelay;
    }
}

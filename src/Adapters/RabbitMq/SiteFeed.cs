using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Microsoft.Extensions.Logging;
using RabbitMQ.Client;

namespace Hospital.Adapters.RabbitMq;

/// <summary>Consumes a site's queue exactly while this worker holds the site and can store, and otherwise leaves it to another.</summary>
internal sealed class SiteFeed(BrokerLink link, SiteWorker worker, ushort prefetch, ILogger logger)
{
    // After a restart of the broker, the worker that holds the site gets so long to come back before a standby takes over.
    private const int PollsBeforeTakeOver = 3;

    // A worker that has just ended may hold its claim for a moment more.
    private const int PollsBeforeGivingUp = 4;

    // Longer than the broker takes to drop a paused worker.
    private const int PollsBeforeSuspectingCopy = 60;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    private readonly string _site = worker.Site.Id;
    private readonly FeedClaim _claim = new(link, worker.Site.Id);
    private IReadOnlyList<ParsedMessage> _unstored = [];
    private int _pollsWithNoConsumer;

    // Of one kind in a row. The two queues of a dead worker's claim do not go at the same instant.
    private int _refusals;
    private ClaimResult _lastRefusal;
    private bool _isOtherStoresFeed;

    /// <summary>Why the site's events are not reaching a worker of this store; null while they are, as far as this one can tell.</summary>
    public string? Problem { get; private set; } = "Its queue is not bound yet.";

    public async Task RunAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await WatchQueueAsync(stoppingToken).ConfigureAwait(false);
            }
            catch (Exception error) when (error is not OutOfMemoryException && !stoppingToken.IsCancellationRequested)
            {
                SetProblem(error.GetBaseException().Message);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                return;
            }

            await Task.Delay(PollInterval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task WatchQueueAsync(CancellationToken stoppingToken)
    {
        var channel = await link.OpenChannelAsync(options: null, stoppingToken).ConfigureAwait(false);
        await using var closing = channel.ConfigureAwait(false);
        await Topology.DeclareAsync(channel, _site, stoppingToken).ConfigureAwait(false);

        _pollsWithNoConsumer = 0;
        while (true)
        {
            await _claim.ReleaseAsync(stoppingToken).ConfigureAwait(false);
            await CountDeadLettersAsync(channel, stoppingToken).ConfigureAwait(false);
            if (await ShouldConsumeAsync(channel, stoppingToken).ConfigureAwait(false))
                await ConsumeAsync(channel, stoppingToken).ConfigureAwait(false);
            else
                await Task.Delay(PollInterval, stoppingToken).ConfigureAwait(false);
        }
    }

    private async Task<bool> ShouldConsumeAsync(IChannel channel, CancellationToken stoppingToken)
    {
        if (_isOtherStoresFeed || !await CanStoreAsync(stoppingToken).ConfigureAwait(false))
            return false;

        var consumers = await channel.ConsumerCountAsync(Topology.EventQueue(_site), stoppingToken).ConfigureAwait(false);
        _pollsWithNoConsumer = consumers == 0 ? _pollsWithNoConsumer + 1 : 0;
        if (!worker.Monitor.IsActive && _pollsWithNoConsumer < PollsBeforeTakeOver)
        {
            _refusals = 0;
            SetProblem(null);
            worker.Monitor.Troubles.Set(TroubleKind.SplitFeed, null);
            return false;
        }

        return await ClaimAsync(stoppingToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Each delivery counts towards a message's limit, so the batch that failed is tried from memory until the store takes it. A store
    /// that answers, and yet fails on real events, then cannot run them into the dead letters.
    /// </summary>
    private async Task<bool> CanStoreAsync(CancellationToken stoppingToken)
    {
        try
        {
            if (worker.Monitor.CanWrite && _unstored.Count > 0)
                await worker.SubmitAsync(_unstored, stoppingToken).ConfigureAwait(false);
        }
        catch (JournalException)
        {
            return false;
        }

        if (worker.Monitor.StoreError is not null)
            return false;

        _unstored = [];
        return true;
    }

    private async Task<bool> ClaimAsync(CancellationToken stoppingToken)
    {
        var result = await _claim.TakeAsync(worker.Monitor.StoreId!, stoppingToken).ConfigureAwait(false);
        if (result != ClaimResult.Taken)
        {
            NoteRefusal(result);
            return false;
        }

        _refusals = 0;
        worker.Monitor.Troubles.Set(TroubleKind.SplitFeed, null);

        // Whoever holds the site does not consume its queue, and so has died or lost the broker.
        if (!worker.Monitor.IsActive)
            await worker.SubmitAsync([], stoppingToken, takeOver: true).ConfigureAwait(false);

        return worker.Monitor.CanWrite;
    }

    private void NoteRefusal(ClaimResult result)
    {
        const string Effect = "so this one gets no events from the broker and its advice is wrong. Keep one store for a site";

        _refusals = result == _lastRefusal ? _refusals + 1 : 1;
        _lastRefusal = result;
        SetProblem("Another worker still has its queue.");

        // Were it to take the queue as soon as the other let go, each restart of that one would split the feed.
        _isOtherStoresFeed = result == ClaimResult.HeldForOtherStore && _refusals >= PollsBeforeGivingUp;
        if (_isOtherStoresFeed)
            ShowSplit($"A worker with another store has this site's queue, {Effect}, and then restart this worker.");
        else if (_refusals >= PollsBeforeSuspectingCopy)
            ShowSplit($"A worker with a copy of this store has this site's queue, {Effect}.");

        void ShowSplit(string text) => worker.Monitor.Troubles.Set(TroubleKind.SplitFeed, text);
    }

    /// <summary>Closing the channel gives back to the queue whatever was not acknowledged.</summary>
    private async Task ConsumeAsync(IChannel watchChannel, CancellationToken stoppingToken)
    {
        var channel = await link.OpenChannelAsync(options: null, stoppingToken).ConfigureAwait(false);
        await using var closing = channel.ConfigureAwait(false);
        var consumer = new EventConsumer(channel, worker, prefetch);
        var consuming = consumer.RunAsync(stoppingToken);
        SetProblem(null);
        try
        {
            await WatchWhileConsumingAsync(consuming, watchChannel, stoppingToken).ConfigureAwait(false);
        }
        finally
        {
            consumer.Stop();
            await consuming.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _unstored = consumer.Unstored;
        }

        SetProblem(consuming.Exception?.GetBaseException().Message ?? worker.Monitor.StoreError ?? "Its subscription has ended.");
        await Task.Delay(PollInterval, stoppingToken).ConfigureAwait(false);
    }

    private async Task WatchWhileConsumingAsync(Task consuming, IChannel channel, CancellationToken stoppingToken)
    {
        const int PollsPerCount = 10;
        for (var poll = 1; !consuming.IsCompleted && worker.Monitor.CanWrite; poll++)
        {
            await Task.WhenAny(consuming, Task.Delay(PollInterval, stoppingToken)).ConfigureAwait(false);
            stoppingToken.ThrowIfCancellationRequested();
            if (poll % PollsPerCount == 0)
                await CountDeadLettersAsync(channel, stoppingToken).ConfigureAwait(false);
        }
    }

    private async Task CountDeadLettersAsync(IChannel channel, CancellationToken stoppingToken)
    {
        var count = await channel.MessageCountAsync(Topology.DeadLetterQueue(_site), stoppingToken).ConfigureAwait(false);
        var text = $"The broker set aside {MessageText.Count(count, "message")} that no worker stored, so patients may be missing. "
            + "Run \"hospital dead-letters replay\".";
        worker.Monitor.DeadLetters = count;
        worker.Monitor.Troubles.Set(TroubleKind.DeadLetters, count > 0 ? text : null);
    }

    private void SetProblem(string? cause)
    {
        if (cause is not null && cause != Problem)
            logger.NotConsuming(_site, cause);

        Problem = cause;
    }
}

using System.Threading.Channels;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>
/// A site's one writer. It queues the messages of all senders, and answers each once it is stored.
/// Whatever is waiting when a commit ends goes into the next one together.
/// </summary>
internal sealed class SiteWorker : IDisposable
{
    /// <summary>When so many submissions are queued, senders wait.</summary>
    private const int InboxCapacity = 1024;

    /// <summary>A submission is never split, so the last one may take a batch past this.</summary>
    private const int MaxMessagesPerBatch = 1000;

    /// <summary>How often a worker with no messages looks at its lease and at the clock.</summary>
    private static readonly TimeSpan WakeInterval = TimeSpan.FromMilliseconds(500);

    private readonly Channel<Submission> _inbox =
        Channel.CreateBounded<Submission>(new BoundedChannelOptions(InboxCapacity) { SingleReader = true });

    /// <summary>Held for every use of the engine, the journal or the lease, since none of them is safe for two threads.</summary>
    private readonly SemaphoreSlim _lock = new(initialCount: 1, maxCount: 1);

    private readonly IJournal _journal;
    private readonly JournalWriter _writer;
    private readonly SiteTenure _tenure;
    private readonly JournalPruner _pruner;

    public SiteWorker(Site site, IJournal journal, PolicyWatcher policies, IClock clock, Telemetry telemetry, ILogger logger)
    {
        Policies = policies;
        Monitor = new SiteMonitor(site, logger);
        _journal = journal;
        _writer = new JournalWriter(site, journal, Monitor, clock, telemetry, logger);
        _tenure = new SiteTenure(site, journal, _writer, policies, Monitor, logger);
        _pruner = new JournalPruner(journal, clock);
    }

    /// <summary>The site file that is in force.</summary>
    public Site Site => _tenure.Site;

    public SiteEdit Edit => _tenure.Edit;

    public PolicyWatcher Policies { get; }

    /// <summary>What others may know without waiting for the lock.</summary>
    public SiteMonitor Monitor { get; }

    /// <summary>Takes up the site, unless another worker has it. <see cref="RunAsync"/> waits for a store that is silent.</summary>
    /// <returns>Whether the store answered.</returns>
    /// <exception cref="JournalException">The store refuses, or cannot be used.</exception>
    /// <exception cref="InvalidInputException">The site file would orphan patients who are present.</exception>
    public bool Start()
    {
        try
        {
            _tenure.Begin();
            return true;
        }
        catch (JournalException error) when (error.IsUnreachable)
        {
            _tenure.Interrupt(error);
            return false;
        }
    }

    /// <summary>Completes once the messages are stored.</summary>
    /// <param name="messages">From one request or delivery.</param>
    /// <param name="cancellationToken">Ends the waiting, but the messages may still be stored.</param>
    /// <param name="takeOver">Nobody else consumes the site's queue, so a standby takes the site.</param>
    /// <returns>A receipt for each message, in order.</returns>
    public async Task<IReadOnlyList<Receipt>> SubmitAsync(
        IReadOnlyList<ParsedMessage> messages, CancellationToken cancellationToken, bool takeOver = false)
    {
        var submission = new Submission(messages, takeOver);
        try
        {
            await _inbox.Writer.WriteAsync(submission, cancellationToken).ConfigureAwait(false);
        }
        catch (ChannelClosedException error)
        {
            throw new JournalException("The engine has stopped.", error);
        }

        return await submission.Receipts.WaitAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Looks at the engine and its journal between two commits, so that nothing unstored is ever seen.</summary>
    public async Task<T> ReadAsync<T>(Func<SiteEngine, IJournal, T> read, CancellationToken cancellationToken)
    {
        await _lock.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            _tenure.Lease.ThrowIfNotHeld();
            return read(_writer.GetEngine(), _journal);
        }
        finally
        {
            _lock.Release();
        }
    }

    /// <summary>Puts other policies or an edited site file in force, between two events.</summary>
    public async Task AdoptAsync(Site site, SiteConfiguration configuration, CancellationToken cancellationToken)
    {
        await _lock.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            _tenure.Adopt(site, configuration);
        }
        finally
        {
            _lock.Release();
        }
    }

    /// <summary>Writes a forecast to the journal, between two events.</summary>
    /// <exception cref="InvalidInputException">It makes no sense.</exception>
    public async Task RecordAsync(ForecastMade forecast, CancellationToken cancellationToken)
    {
        if (Site.FindUnit(forecast.Unit) is not { } unit)
            return;
        if (forecast.WhyRefused(unit) is { } refusal)
            throw new InvalidInputException($"{refusal}. Check the feed, and the site file's arrivalsPerHour.");

        await _lock.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            _tenure.Record(forecast);
        }
        finally
        {
            _lock.Release();
        }
    }

    /// <inheritdoc cref="JournalWriter.MarkDelivered"/>
    public void MarkDelivered(string sink, long decisionNumber, int leaseTerm) => _writer.MarkDelivered(sink, decisionNumber, leaseTerm);

    /// <summary>Runs until it is stopped and has stored all that it had accepted.</summary>
    public async Task RunAsync(CancellationToken stoppingToken)
    {
        using var wakeTimer = new Timer(_ => _inbox.Writer.TryWrite(Submission.Empty()), state: null, WakeInterval, WakeInterval);
        using var closeOnStop = stoppingToken.Register(() => _inbox.Writer.TryComplete());

        bool inboxIsOpen;
        do
        {
            inboxIsOpen = await _inbox.Reader.WaitToReadAsync(CancellationToken.None).ConfigureAwait(false);
            var batch = DequeueBatch();

            await _lock.WaitAsync(CancellationToken.None).ConfigureAwait(false);
            try
            {
                Process(batch);
                if (!inboxIsOpen)
                    _tenure.Lease.Release();
            }
            finally
            {
                _lock.Release();
            }
        }
        while (inboxIsOpen);
    }

    public void Dispose()
    {
        _journal.Dispose();
        _lock.Dispose();
    }

    private static void Fail(List<Submission> batch, JournalException error)
    {
        foreach (var submission in batch)
            submission.Fail(error);
    }

    private List<Submission> DequeueBatch()
    {
        var batch = new List<Submission>();
        var messageCount = 0;
        while (messageCount < MaxMessagesPerBatch && _inbox.Reader.TryRead(out var submission))
        {
            batch.Add(submission);
            messageCount += submission.Messages.Count;
        }

        return batch;
    }

    /// <summary>Answers every submission, with its receipts or with an error.</summary>
    private void Process(List<Submission> batch)
    {
        try
        {
            _tenure.Refresh(force: batch.Exists(submission => submission.TakeOver));
            if (!_tenure.Lease.IsHeld)
            {
                Fail(batch, WriterLease.StandbyError());
                return;
            }

            Store(batch);
            _pruner.PruneIfDue(Site);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            _tenure.Interrupt(error);
            Fail(batch, error as JournalException ?? new JournalException(error.Message, error));
        }
    }

    private void Store(List<Submission> batch)
    {
        ParsedMessage[] messages = [.. batch.SelectMany(submission => submission.Messages)];
        var receipts = _writer.Store(messages);

        var first = 0;
        foreach (var submission in batch)
        {
            var end = first + submission.Messages.Count;
            submission.Complete(receipts[first..end]);
            first = end;
        }
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>A site's one writer. Whatever is waiting when a commit ends goes into the next one together.</summary>
internal sealed class SiteWorker(Site site, IJournal journal, PolicyWatcher policies, IClock clock, Telemetry telemetry, ILogger logger)
    : IDisposable
{
    private const int MostEventsInBatch = 1000;
    private static readonly TimeSpan ClockCheck = TimeSpan.FromMilliseconds(500);

    private readonly Channel<Submission> _inbox = Channel.CreateBounded<Submission>(
        new BoundedChannelOptions(1024) { SingleReader = true });
    private readonly SemaphoreSlim _turn = new(1, 1);
    private readonly ConcurrentDictionary<string, long> _delivered = [];
    private readonly WriterLease _tenure = new(site, journal, logger);
    private readonly long _made = Stopwatch.GetTimestamp();
    private Instant _madeAt = Instant.MinValue;
    private SiteEngine? _engine;

    public Site Site => site;

    public PolicyWatcher Policies => policies;

    /// <summary>What others may know without waiting for a turn.</summary>
    public SiteMonitor Pulse { get; } = new(site, logger);

    /// <summary>Takes up the site, unless another worker has it. It fails if the store cannot be used.</summary>
    public void Start()
    {
        Hold(force: false);
        Pulse.Trouble = null;
    }

    /// <summary>Completes once the readings are stored.</summary>
    /// <param name="readings">From one message.</param>
    /// <param name="cancellationToken">Ends the waiting, but the readings may still be stored.</param>
    /// <param name="takeOver">The broker chose this worker for the site, so a standby takes it.</param>
    public async Task<IReadOnlyList<Receipt>> SubmitAsync(
        IReadOnlyList<ParsedMessage> readings, CancellationToken cancellationToken, bool takeOver = false)
    {
        var submission = new Submission(readings, takeOver);
        try
        {
            await _inbox.Writer.WriteAsync(submission, cancellationToken).ConfigureAwait(false);
        }
        catch (ChannelClosedException error)
        {
            throw new JournalException("The engine has stopped.", error);
        }

        return await submission.Task.WaitAsync(cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Looks at the engine and its journal between two commits, so that nothing unstored is ever seen.</summary>
    public async Task<T> ReadAsync<T>(Func<SiteEngine, IJournal, T> read, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            return _tenure.Held ? read(_engine ??= Recovery.Resume(journal), journal) : throw WriterLease.Standby();
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>Puts other policies in force, between two events.</summary>
    public Task AdoptAsync(SiteConfiguration setup, CancellationToken cancellationToken) =>
        ReadAsync((_, _) => Write(writer => writer.Adopt(setup)), cancellationToken);

    /// <summary>
    /// Notes how far an outlet has got. It is stored with the next commit: if that never comes, decisions are only sent again.
    /// </summary>
    public void MarkDelivered(string outlet, long number) => Pulse.Delivered[outlet] = _delivered[outlet] = number;

    public void Dispose()
    {
        journal.Dispose();
        _turn.Dispose();
    }

    /// <summary>Runs until it is stopped and has stored all that it had accepted.</summary>
    public async Task RunAsync(CancellationToken stoppingToken)
    {
        using var timer = new Timer(_ => _inbox.Writer.TryWrite(new Submission([], false)), null, ClockCheck, ClockCheck);
        using var stop = stoppingToken.Register(() => _inbox.Writer.TryComplete());
        var batch = new List<Submission>();
        bool more;
        do
        {
            more = await _inbox.Reader.WaitToReadAsync(CancellationToken.None).ConfigureAwait(false);
            batch.Clear();
            for (var events = 0; events < MostEventsInBatch && _inbox.Reader.TryRead(out var next); events += next.Readings.Count)
                batch.Add(next);

            await _turn.WaitAsync(CancellationToken.None).ConfigureAwait(false);
            try
            {
                Store(batch);
                if (!more)
                    _tenure.Release();
            }
            finally
            {
                _turn.Release();
            }
        }
        while (more);
    }

    private void Store(List<Submission> batch)
    {
        JournalException failure;
        try
        {
            if (Hold(force: batch.Exists(submission => submission.TakeOver)))
            {
                ParsedMessage[] readings = [.. batch.SelectMany(submission => submission.Readings)];
                var receipts = new Queue<Receipt>(Take(readings));
                telemetry.Count(site, readings, receipts);
                foreach (var submission in batch)
                    submission.SetResult([.. submission.Readings.Select(_ => receipts.Dequeue())]);
                _tenure.PruneIfDue(clock.GetCurrentInstant());
                return;
            }

            (failure, Pulse.Trouble) = (WriterLease.Standby(), null);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            if (Pulse.Trouble is null)
                logger.CannotStore(error.Message);
            (failure, Pulse.Trouble) = (error as JournalException ?? new JournalException(error.Message, error), error.Message);
            _tenure.Doubt();
        }

        foreach (var submission in batch)
            _ = submission.Readings.Count > 0 ? submission.TrySetException(failure) : submission.TrySetResult([]);
    }

    private bool Hold(bool force)
    {
        if (_tenure.Hold(force) is var claim && claim == LeaseResult.Taken)
        {
            _engine = Recovery.Resume(journal);
            _delivered.Clear();
            Pulse.Reset(journal.LastDecision());
            var setup = policies.Plan(journal.Policies)(_engine.Setup);
            Write(writer => writer.Start(setup));
            _tenure.Began();
            logger.Resumed(site.Id, _engine!.Position);
        }

        return Pulse.Active = claim != LeaseResult.Denied;
    }

    // A message that the engine cannot apply is found by halving, and rejected alone.
    private Receipt[] Take(ParsedMessage[] readings)
    {
        try
        {
            Receipt[] receipts = [];
            Write(writer =>
            {
                writer.TickIfDue();
                if (readings.Length > 1)
                    journal.ReadTogether(() => receipts = [.. readings.Select(writer.Take)]);
                else
                    receipts = [.. readings.Select(writer.Take)];
            });
            return receipts;
        }
        catch (Exception error) when (error is not JournalException && readings.Any(reading => reading.Refusal is null))
        {
            if (readings is not [var only])
                return [.. Take(readings[..(readings.Length / 2)]), .. Take(readings[(readings.Length / 2)..])];
            logger.CannotApply(error);
            var fields = only.Event is { } read ? EventRedactor.Of(read) : "{}";
            return Take([new RejectedMessage($"the engine failed on it with {error.GetType().Name}; please report this.", fields)]);
        }
    }

    private JournalBatch Write(Action<JournalTransaction> write)
    {
        // Until the commit has succeeded the engine is ahead of the journal, and so not to be kept.
        var engine = _engine ?? Recovery.Resume(journal);
        _engine = null;
        var (now, running) = (clock.GetCurrentInstant(), Duration.FromTimeSpan(Stopwatch.GetElapsedTime(_made)));
        _madeAt = Instant.Max(_madeAt, now - running);
        var writer = new JournalTransaction(journal, engine, now) { Unstepped = _madeAt + running };
        write(writer);
        foreach (var outlet in _delivered.Where(_delivered.TryRemove))
            writer.Batch.Delivered[outlet.Key] = outlet.Value;

        // An empty batch writes nothing, and so could not show that a failed store is back.
        if (Pulse.Trouble is not null)
            writer.Batch.Snapshot = engine.Save();
        writer.Commit();

        (_engine, Pulse.Trouble) = (engine, null);
        telemetry.Time(site, writer.Seconds, writer.Batch);
        Pulse.Beat(writer.Batch, engine);
        return writer.Batch;
    }

    private sealed class Submission(IReadOnlyList<ParsedMessage> readings, bool takeOver)
        : TaskCompletionSource<IReadOnlyList<Receipt>>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public IReadOnlyList<ParsedMessage> Readings => readings;

        public bool TakeOver => takeOver;
    }
}

using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Threading.Channels;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>A site's one writer. Whatever is waiting when a commit ends goes into the next one together.</summary>
internal sealed class SiteWorker(Site site, IJournalStore store, IClock clock, ILogger<SiteWorker> logger, IPolicyTrainer? trainer = null)
    : BackgroundService
{
    private const int MostEventsInBatch = 1000;

    private static readonly TimeSpan ClockCheck = TimeSpan.FromMilliseconds(500);

    private readonly Channel<Submission> _inbox = Channel.CreateBounded<Submission>(new BoundedChannelOptions(1024) { SingleReader = true });
    private readonly SemaphoreSlim _turn = new(1, 1);
    private readonly ConcurrentDictionary<string, long> _delivered = [];
    private TaskCompletionSource _decided = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private IJournal? _journal;
    private SiteEngine? _engine;

    /// <summary>Why events cannot be stored at present; null while they can.</summary>
    public string? Trouble { get; private set; } = "The journal is not open.";

    /// <summary>The policies that have given way to today's practice, in words.</summary>
    public ImmutableArray<string> Fallbacks { get; private set; } = [];

    /// <summary>Completes when more decisions have been stored.</summary>
    public Task Decided => Volatile.Read(ref _decided).Task;

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var unit in site.Units)
        {
            if (unit.Preemptive)
                throw new InvalidInputException($"unit {unit.Id} is preemptive, a model for study: live advice never takes a patient out of a bed. Remove \"preemptive\".");
            if (!unit.Classes.Any(c => c.Protected))
                logger.NoProtectedClass(unit.Id);
        }

        var setup = Setups.For(site, trainer);
        _journal = store.Open(site.Id);
        Write(writer => writer.Start(setup));
        logger.Resumed(site.Id, _engine!.Position);
        if (_journal is MemoryJournal)
            logger.NoStore();
        return base.StartAsync(cancellationToken);
    }

    /// <summary>Completes once the readings are stored. With none, it only lets the clock be looked at.</summary>
    public async Task<IReadOnlyList<Receipt>> SubmitAsync(IReadOnlyList<Reading> readings, CancellationToken cancellationToken)
    {
        var submission = new Submission(readings);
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
            var journal = _journal ?? throw new JournalException("The journal is not open.");
            return read(_engine ??= Recovery.Resume(journal), journal);
        }
        finally
        {
            _turn.Release();
        }
    }

    /// <summary>Notes how far an outlet has got. It is stored with the next commit: if that never comes, decisions are only sent again.</summary>
    public void MarkDelivered(string outlet, long number) => _delivered[outlet] = number;

    public override void Dispose()
    {
        base.Dispose();
        _journal?.Dispose();
        _turn.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new Timer(_ => _inbox.Writer.TryWrite(new Submission([])), null, ClockCheck, ClockCheck);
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
        try
        {
            var receipts = new Queue<Receipt>(Take([.. batch.SelectMany(submission => submission.Readings)]));
            foreach (var submission in batch)
                submission.SetResult([.. submission.Readings.Select(_ => receipts.Dequeue())]);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            if (Trouble is null)
                logger.CannotStore(error.Message);
            Trouble = error.Message;
            foreach (var submission in batch.Where(submission => submission.Readings.Count > 0))
                submission.SetException(error as JournalException ?? new JournalException(error.Message, error));
            foreach (var submission in batch)
                submission.TrySetResult([]);
        }
    }

    // An event that the engine cannot apply is found by halving, and rejected alone.
    private Receipt[] Take(Reading[] readings)
    {
        try
        {
            Receipt[] receipts = [];
            Write(writer =>
            {
                writer.TickIfDue();
                receipts = [.. readings.Select(writer.Take)];
            });
            return receipts;
        }
        catch (Exception error) when (error is not JournalException && readings.Any(reading => reading.Event is not null))
        {
            if (readings is not [{ Event: { } read }])
                return [.. Take(readings[..(readings.Length / 2)]), .. Take(readings[(readings.Length / 2)..])];
            logger.CannotApply(error);
            return Take([new Refusal($"the engine failed on it with {error.GetType().Name}; please report this.", ContractFields.Of(read))]);
        }
    }

    private void Write(Action<SiteWriter> write)
    {
        // Until the commit has succeeded the engine is ahead of the journal, and so not to be kept.
        var engine = _engine ?? Recovery.Resume(_journal!);
        _engine = null;
        var writer = new SiteWriter(_journal!, engine, clock.GetCurrentInstant());
        write(writer);
        foreach (var outlet in _delivered.Where(_delivered.TryRemove))
            writer.Batch.Delivered[outlet.Key] = outlet.Value;

        // An empty batch writes nothing, and so could not show that a failed store is back.
        if (Trouble is not null)
            writer.Batch.Snapshot = engine.Save();
        writer.Commit();
        (_engine, Trouble) = (engine, null);
        Report(writer.Batch, engine);
    }

    private void Report(JournalBatch batch, SiteEngine engine)
    {
        if (batch.Refusals is [var first, ..])
            logger.Rejected(batch.Refusals.Count, first.Refusal.Cause);
        if (batch.Decisions.Count > 0)
            Interlocked.Exchange(ref _decided, new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

        var before = Fallbacks;
        Fallbacks =
        [
            .. from unit in engine.Units
               from fallback in new[] { unit.Priority.Fallback, unit.Shifts.Fallback }
               where fallback is not null
               select $"In unit {unit.Floor.Unit.Id}, {fallback.From} has given way to today's practice: {fallback.Cause}",
        ];
        foreach (var fallback in Fallbacks.Except(before))
            logger.FellBack(fallback);
    }

    private sealed class Submission(IReadOnlyList<Reading> readings)
        : TaskCompletionSource<IReadOnlyList<Receipt>>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public IReadOnlyList<Reading> Readings => readings;
    }
}

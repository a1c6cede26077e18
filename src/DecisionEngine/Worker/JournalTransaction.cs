using System.Diagnostics;
using System.Security.Cryptography;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Statements;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>
/// One transaction in the making: entries are applied to the engine at once, and stored together by <see cref="Commit"/>.
/// </summary>
/// <remarks>If anything here throws, the engine is ahead of the journal and must be rebuilt from it.</remarks>
internal sealed class JournalTransaction(IJournal journal, SiteEngine engine, Instant now) : IVisitRecords
{
    /// <summary>A restart reads at most about this many entries.</summary>
    private const int EntriesPerSnapshot = 1000;

    /// <summary>Leaves out l, o, 0 and 1, which are easily mistaken for each other in a decision's id.</summary>
    private const string EpochAlphabet = "abcdefghijkmnpqrstuvwxyz23456789";
    private const int EpochLength = 8;

    private readonly long _initialPosition = engine.Position;
    private readonly Instant _initialTime = engine.At;
    private readonly EventIndex _history = new(journal.HistoryAt(engine.Position));
    private readonly List<Decision> _decisionsOfEntry = [];

    /// <summary>The trace context of the message in hand, which its decisions carry on.</summary>
    private string? _trace;

    public JournalBatch Batch { get; } = new();

    /// <summary>The process's own sense of time. A new one knows only of the jumps that the journal shows.</summary>
    public SteadyClock SteadyClock { get; init; } = new(SteadyClock.RealElapsed);

    /// <summary>What to tell the operator, if the clock has jumped.</summary>
    public string? ClockNews { get; private set; }

    /// <summary>How long each entry took to decide, storage aside.</summary>
    public List<double> DecisionSeconds { get; } = [];

    public StatementIndex Statements { get; } = new(journal.Statements);

    public Timeliness Timeliness => new(now, Instant.Max(now, SteadyClock.SteadyTime), engine.Site!.LateDays)
    {
        DoubtedLead = engine.Clock.Doubted?.Length ?? Duration.Zero,
    };

    IEventHistory IVisitRecords.History => AliasedHistory.Of(_history, engine.Site!);

    IEnumerable<string> IVisitRecords.Units => engine.Units.Select(unit => unit.State.Unit.Id);

    /// <summary>Records that this process has taken up the site, and its configuration if that is new.</summary>
    /// <param name="configuration">To be in force.</param>
    /// <param name="sequencesAfterLoss">Where each stream goes on, if the store has lost decisions that were sent.</param>
    public void Start(SiteConfiguration configuration, IReadOnlyDictionary<string, long>? sequencesAfterLoss = null)
    {
        var epoch = RandomNumberGenerator.GetString(EpochAlphabet, EpochLength);
        var rulesChanged = engine.LastRules != SiteEngine.Rules;
        var sequences = sequencesAfterLoss ?? (rulesChanged ? journal.LastSequences() : null);

        Append(new WorkerStarted(epoch, sequences, MarksStale: true));
        if (sequences is null && CustomPolicyHandover.IsOutOfStep(engine, journal))
            Append(configuration with { Sequences = journal.LastSequences() });

        Adopt(configuration);
        Batch.Snapshot = engine.Save();
    }

    public void Adopt(SiteConfiguration configuration)
    {
        FollowClock();
        if (CustomPolicyHandover.RetiresPolicy(engine, configuration))
            Append(configuration with { Sequences = CustomPolicyHandover.SequencesOf(engine) });
        else if (!configuration.SameAs(engine.Configuration))
            Append(configuration);
    }

    /// <param name="forecast">Must be one that is not refused, since JSON cannot hold every number.</param>
    public void Record(ForecastMade forecast)
    {
        FollowClock();
        Append(forecast);
    }

    public void TickIfDue()
    {
        FollowClock();
        if (engine.NextDue <= now)
            Append(new ClockTick());
    }

    /// <summary>Applies a message's events, or rejects it.</summary>
    public Receipt Receive(ParsedMessage message)
    {
        using var activity = Telemetry.StartActivity("decide", ActivityKind.Internal, message.Trace);
        _trace = activity?.Id ?? message.Trace;

        var receipt = message.Pending is { } pending ? Resolve(pending) : ApplyOrReject(message);

        activity?.SetTag("hospital.outcome", receipt.Outcome);
        _trace = null;
        return receipt;
    }

    public void Commit()
    {
        Batch.Statements = Statements.Added;
        if (IsSnapshotDue())
            Batch.Snapshot = engine.Save();

        if (!Batch.IsEmpty)
            journal.Commit(Batch);
    }

    public Receipt ApplyOrReject(ParsedMessage message)
    {
        if (message.Event is not { } unitEvent)
            return Reject(message.Rejection!);

        if (message.RepeatedTimes is { } repeatedTimes)
            unitEvent = unitEvent.WithTimes(time => repeatedTimes.Contains(time) ? Timeliness.NearestPass(time, engine.Site!.Zone) : time);

        // The site file may have been edited since the message was read.
        if (unitEvent.Unit is { } unit && engine.FindUnit(unit) is null)
            return Reject(new RejectedMessage($"unit {MessageText.Quote(unit)} has just left the site file.", EventRedactor.Of(unitEvent)));

        if (Timeliness.WhyUntimely(unitEvent.At, () => IsAboutOpenVisit(unitEvent)) is { } cause)
        {
            var alreadyStored = _history.Find(unitEvent.Id) is not null;
            return alreadyStored ? Receipt.Duplicate : Reject(new RejectedMessage(cause, EventRedactor.Of(unitEvent)));
        }

        return Apply(unitEvent);
    }

    public bool IsPresent(string unit, string visit) => engine.FindUnit(unit)?.State.Find(visit) is not null;

    void IVisitRecords.Add(UnitEvent unitEvent) => Apply(unitEvent);

    VisitStatement IVisitRecords.Corrected(VisitStatement stored) =>
        engine.Clock.Correct(stored.UnderPresentUnitIds(engine.Site!).UnderPresentNeeds(engine.Site!));

    private static long DayNumber(Instant time) => time.ToUnixTimeSeconds() / NodaConstants.SecondsPerDay;

    /// <summary>A small step back is waited out, so that the times of decisions stay in order.</summary>
    private void FollowClock()
    {
        if (SteadyClock.Observe(now, lastEntryAt: engine.At) is not { } step || engine.Site is null)
            return;

        if (step.IsAhead)
            FollowClockAhead(step.From);
        else
            FollowClockBack(step.From);
    }

    private void FollowClockAhead(Instant from)
    {
        ClockNews = ClockJumps.DescribeAhead(from, now);
        Append(new ClockTick(JumpedFrom: from));
    }

    private void FollowClockBack(Instant from)
    {
        ClockNews = ClockJumps.DescribeBack(from, now);
        var undoneBefore = engine.Clock.Undone;
        Append(engine.Next(new ClockTick(JumpedFrom: from, LastStatement: Statements.LastSequence()), now) with { At = now });

        // After any other step back it is not known which time is true, so events of both are still taken.
        if (engine.Clock.Undone == undoneBefore)
            return;

        SteadyClock.AcceptStepBack();
        foreach (var correction in ClockJumps.Corrections(journal, _history, engine.Clock.Undone[^1]))
            Apply(correction);
    }

    private Receipt Resolve(IPendingMessage pending)
    {
        var context = new LiveFeedContext(this, journal, engine.Site!.Zone);
        pending.Resolve(context);
        return context.Receipt;
    }

    private Receipt Apply(UnitEvent unitEvent)
    {
        // Whichever reader made the event, and under whichever site file, only what this one declares is stored.
        if (unitEvent is NeedsEvent withNeeds)
            unitEvent = withNeeds.ScreenedBy(engine.Site!.Vocabulary);

        var isNew = _history.Add(unitEvent);
        if (!isNew)
            return Receipt.Duplicate;

        Append(new EventReceived(unitEvent));
        return Receipt.Stored;
    }

    private bool IsAboutOpenVisit(UnitEvent unitEvent)
    {
        var subject = unitEvent is Retraction retraction ? _history.Subject(retraction) : unitEvent;
        return subject is VisitEvent visitEvent && IsPresent(visitEvent.Unit!, visitEvent.Visit);
    }

    private Receipt Reject(RejectedMessage message)
    {
        Batch.Rejections.Add(new NewRejection(now, message));
        return new Receipt(Outcome.Rejected, message.Cause);
    }

    private void Append(JournalPayload payload) => Append(engine.Next(payload, now));

    /// <summary>Gives the engine its next entry, and adds that entry and the decisions that follow to the batch.</summary>
    private void Append(JournalEntry entry)
    {
        var startTimestamp = Stopwatch.GetTimestamp();
        _decisionsOfEntry.Clear();
        engine.Apply(entry, _history, _decisionsOfEntry);
        DecisionSeconds.Add(Stopwatch.GetElapsedTime(startTimestamp).TotalSeconds);

        Batch.Entries.Add(entry);
        foreach (var decision in _decisionsOfEntry)
            Batch.Decisions.Add(StoredDecision.Of(decision, entry.Position, _trace));
    }

    /// <summary>A snapshot is also taken each day, so that retention has somewhere to cut.</summary>
    private bool IsSnapshotDue()
    {
        var passedEntryCount = engine.Position / EntriesPerSnapshot > _initialPosition / EntriesPerSnapshot;
        var passedMidnight = DayNumber(engine.At) > DayNumber(_initialTime);
        return passedEntryCount || passedMidnight || ClockNews is not null;
    }
}

using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>
/// One transaction in the making: entries are applied to the engine at once, and stored together by <see cref="Commit"/>.
/// </summary>
/// <remarks>If anything here throws, the engine is ahead of the journal and must be rebuilt from it.</remarks>
internal sealed class JournalTransaction(IJournal journal, SiteEngine engine, Instant now) : IFeedContext
{
    /// <summary>A restart reads at most about this many entries.</summary>
    private const int EntriesPerSnapshot = 1000;

    /// <summary>Leaves out l, o, 0 and 1, which are easily mistaken for each other in a decision's id.</summary>
    private const string EpochAlphabet = "abcdefghijkmnpqrstuvwxyz23456789";
    private const int EpochLength = 8;
    private const int PseudonymBytes = 8;

    /// <summary>How far a sender's clock may be ahead of ours.</summary>
    private static readonly Duration MaxClockSkew = Duration.FromMinutes(10);
    private static readonly Receipt Stored = new(Outcome.Stored);
    private static readonly Receipt Duplicate = new(Outcome.Duplicate);

    private readonly long _initialPosition = engine.Position;
    private readonly Instant _initialTime = engine.At;
    private readonly EventIndex _history = new(journal.HistoryAt(engine.Position));
    private readonly List<Decision> _decisionsOfEntry = [];
    private readonly List<Receipt> _receiptsOfPendingMessage = [];

    /// <summary>The trace context of the message in hand, which its decisions carry on.</summary>
    private string? _trace;

    public JournalBatch Batch { get; } = new();

    /// <summary>
    /// What the time would be had the clock never stepped back. A step must not make a sound feed look as if it came from the future.
    /// </summary>
    public Instant? SteadyNow { get; init; }

    /// <summary>How long each entry took to decide, storage aside.</summary>
    public List<double> DecisionSeconds { get; } = [];

    IEventHistory IFeedContext.History => _history;

    Instant? IFeedContext.Now => now;

    /// <summary>Records that this process has taken up the site, and its configuration if that is new.</summary>
    public void Start(SiteConfiguration configuration)
    {
        var epoch = RandomNumberGenerator.GetString(EpochAlphabet, EpochLength);
        var rulesChanged = engine.LastRules != SiteEngine.Rules;
        var sequences = rulesChanged ? journal.LastSequences() : null;

        Append(new WorkerStarted(epoch, sequences));
        Adopt(configuration);
        Batch.Snapshot = engine.Save();
    }

    public void Adopt(SiteConfiguration configuration)
    {
        if (!configuration.SameAs(engine.Configuration))
            Append(configuration);
    }

    public void TickIfDue()
    {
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
        if (IsSnapshotDue())
            Batch.Snapshot = engine.Save();

        if (!Batch.IsEmpty)
            journal.Commit(Batch);
    }

    IEnumerable<string> IFeedContext.UnitsOf(string visit) => engine.Units.Select(unit => unit.State.Unit.Id);

    Stay? IFeedContext.OpenStay(string unit, string visit) => FindOpenStay(unit, visit);

    void IFeedContext.Add(ParsedMessage message) => _receiptsOfPendingMessage.Add(ApplyOrReject(message));

    void IFeedContext.CountUnmapped(string what, string value)
    {
        var key = new UnmappedKey(what, value);
        Batch.Unmapped[key] = Batch.Unmapped.GetValueOrDefault(key) + 1;
    }

    string IFeedContext.Pseudonym(string identifier)
    {
        var hash = HMACSHA256.HashData(journal.PseudonymKey, Encoding.UTF8.GetBytes(identifier));
        return "h-" + Convert.ToHexStringLower(hash.AsSpan(0, PseudonymBytes));
    }

    private static long DayNumber(Instant time) => time.ToUnixTimeSeconds() / NodaConstants.SecondsPerDay;

    /// <summary>A message of several events is rejected if any of them is, and a duplicate only if all of them are.</summary>
    private static int Precedence(Receipt receipt) => receipt.Outcome switch
    {
        Outcome.Rejected => 2,
        Outcome.Stored => 1,
        _ => 0,
    };

    /// <summary>The message hands each of its events to <see cref="IFeedContext.Add"/>. It may have none.</summary>
    private Receipt Resolve(IPendingMessage pending)
    {
        _receiptsOfPendingMessage.Clear();
        pending.Resolve(this);
        return _receiptsOfPendingMessage.MaxBy(Precedence) ?? Stored;
    }

    private Receipt ApplyOrReject(ParsedMessage message)
    {
        if (message.Event is not { } unitEvent)
            return Reject(message.Rejection!);

        if (WhyUntimely(unitEvent) is { } cause)
        {
            var alreadyStored = _history.Find(unitEvent.Id) is not null;
            return alreadyStored ? Duplicate : Reject(new RejectedMessage(cause, EventRedactor.Of(unitEvent)));
        }

        var isNew = _history.Add(unitEvent);
        if (!isNew)
            return Duplicate;

        Append(new EventReceived(unitEvent));
        return Stored;
    }

    /// <summary>Null if the event's time is acceptable.</summary>
    private string? WhyUntimely(UnitEvent unitEvent)
    {
        var at = unitEvent.At;
        if (at > (SteadyNow ?? now) + MaxClockSkew)
            return $"at is {at}, over {MaxClockSkew.TotalMinutes} minutes in the future; check the sender's clock and time zone.";

        var lateDays = engine.Site!.LateDays;
        if (at < now - Duration.FromDays(lateDays) && !IsAboutOpenVisit(unitEvent))
            return $"at is {at}, older than lateDays ({lateDays}) with no open visit; use \"hospital replay\" for history.";

        return null;
    }

    private bool IsAboutOpenVisit(UnitEvent unitEvent)
    {
        var subject = unitEvent is Retraction retraction ? _history.Subject(retraction) : unitEvent;
        return subject is VisitEvent visitEvent && FindOpenStay(visitEvent.Unit!, visitEvent.Visit) is not null;
    }

    private Stay? FindOpenStay(string unit, string visit) => engine.FindUnit(unit)?.State.Find(visit);

    private Receipt Reject(RejectedMessage message)
    {
        Batch.Rejections.Add(new NewRejection(now, message));
        return new Receipt(Outcome.Rejected, message.Cause);
    }

    /// <summary>Gives the engine its next entry, and adds that entry and the decisions that follow to the batch.</summary>
    private void Append(JournalPayload payload)
    {
        var entry = engine.Next(payload, now);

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
        return passedEntryCount || passedMidnight;
    }
}

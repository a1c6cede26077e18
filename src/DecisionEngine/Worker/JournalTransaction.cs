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
    private const int SnapshotEvery = 1000;
    private static readonly Duration FurthestAhead = Duration.FromMinutes(10);
    private static readonly Receipt Stored = new(Outcome.Stored);
    private static readonly Receipt Duplicate = new(Outcome.Duplicate);

    private readonly (long Position, Instant At) _from = (engine.Position, engine.At);
    private readonly EventIndex _history = new(journal.HistoryAt(engine.Position));
    private readonly List<Decision> _made = [];
    private readonly List<Receipt> _ofDraft = [];
    private string? _trace;

    public JournalBatch Batch { get; } = new();

    /// <summary>
    /// What the time would be had the clock never stepped back. A step must not make a sound feed look as if it came from the future.
    /// </summary>
    public Instant? Unstepped { get; init; }

    /// <summary>The seconds that each entry took to decide, storage aside.</summary>
    public List<double> Seconds { get; } = [];

    IEventHistory IFeedContext.History => _history;

    Instant? IFeedContext.Now => now;

    /// <summary>Records that this process has taken up the site, and its setup if that is new.</summary>
    public void Start(SiteConfiguration setup)
    {
        var epoch = RandomNumberGenerator.GetString("abcdefghijkmnpqrstuvwxyz23456789", 8);
        var newRules = engine.LastRules != SiteEngine.Rules;
        Append(new WorkerStarted(epoch, newRules ? journal.LastSequences() : null));
        Adopt(setup);
        Batch.Snapshot = engine.Save();
    }

    public void Adopt(SiteConfiguration setup)
    {
        if (!setup.SameAs(engine.Setup))
            Append(setup);
    }

    public void TickIfDue()
    {
        if (engine.NextDue <= now)
            Append(new ClockTick());
    }

    public Receipt Take(ParsedMessage reading)
    {
        using var activity = Telemetry.Start("decide", ActivityKind.Internal, reading.Trace);
        _trace = activity?.Id ?? reading.Trace;
        _ofDraft.Clear();
        reading.Draft?.Resolve(this);
        var receipt = reading.Draft is null
            ? Judge(reading)
            : _ofDraft.MaxBy(each => each.Outcome == Outcome.Duplicate ? -1 : (int)each.Outcome) ?? Stored;
        activity?.SetTag("hospital.outcome", receipt.Outcome);
        _trace = null;
        return receipt;
    }

    /// <summary>A snapshot is also taken each day, so that retention has somewhere to cut.</summary>
    public void Commit()
    {
        if (engine.Position / SnapshotEvery > _from.Position / SnapshotEvery || Day(engine.At) > Day(_from.At))
            Batch.Snapshot = engine.Save();
        if (!Batch.IsEmpty)
            journal.Commit(Batch);

        static long Day(Instant moment) => moment.ToUnixTimeSeconds() / NodaConstants.SecondsPerDay;
    }

    IEnumerable<string> IFeedContext.UnitsOf(string visit) => engine.Units.Select(unit => unit.Floor.Unit.Id);

    Stay? IFeedContext.OpenStay(string unit, string visit) => engine.FindUnit(unit)?.Floor.Find(visit);

    void IFeedContext.Add(ParsedMessage reading) => _ofDraft.Add(Judge(reading));

    void IFeedContext.CountUnmapped(string what, string value) =>
        Batch.Unmapped[(what, value)] = Batch.Unmapped.GetValueOrDefault((what, value)) + 1;

    string IFeedContext.Pseudonym(string identifier) =>
        "h-" + Convert.ToHexStringLower(HMACSHA256.HashData(journal.Key, Encoding.UTF8.GetBytes(identifier)), 0, 8);

    private Receipt Judge(ParsedMessage reading)
    {
        if (reading.Event is not { } read)
            return Reject(reading.Refusal!);
        if (Untimely(read) is { } cause)
            return _history.Find(read.Id) is null ? Reject(new RejectedMessage(cause, EventRedactor.Of(read))) : Duplicate;
        if (!_history.Add(read))
            return Duplicate;

        Append(new EventReceived(read));
        return Stored;
    }

    private string? Untimely(UnitEvent read)
    {
        if (read.At > (Unstepped ?? now) + FurthestAhead)
            return $"at is {read.At}, over {FurthestAhead.TotalMinutes} minutes in the future; check the sender's clock and time zone.";
        if (read.At >= now - Duration.FromDays(engine.Site!.LateDays))
            return null;

        var about = read is Retraction retraction ? _history.Subject(retraction) : read;
        return about is VisitEvent { Visit: var visit } && engine.FindUnit(about.Unit!)?.Floor.Find(visit) is not null
            ? null
            : $"at is {read.At}, older than lateDays ({engine.Site.LateDays}) with no open visit; use \"hospital replay\" for history.";
    }

    private Receipt Reject(RejectedMessage refusal)
    {
        Batch.Refusals.Add((now, refusal));
        return new Receipt(Outcome.Rejected, refusal.Cause);
    }

    private void Append(JournalPayload what)
    {
        var (entry, began) = (engine.Next(what, now), Stopwatch.GetTimestamp());
        _made.Clear();
        engine.Apply(entry, _history, _made);
        Seconds.Add(Stopwatch.GetElapsedTime(began).TotalSeconds);
        Batch.Entries.Add(entry);
        foreach (var decision in _made)
            Batch.Decisions.Add(StoredDecision.Of(decision, entry.Position, _trace));
    }
}

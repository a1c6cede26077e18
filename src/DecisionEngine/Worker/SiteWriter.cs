using System.Security.Cryptography;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>One transaction in the making: entries are applied to the engine at once, and stored together by <see cref="Commit"/>.</summary>
/// <remarks>If anything here throws, the engine is ahead of the journal and must be rebuilt from it.</remarks>
internal sealed class SiteWriter(IJournal journal, SiteEngine engine, Instant now)
{
    /// <summary>A restart reads at most about this many entries.</summary>
    private const int SnapshotEvery = 1000;

    private static readonly Duration FurthestAhead = Duration.FromMinutes(10);
    private static readonly Receipt Stored = new(Outcome.Stored);
    private static readonly Receipt Duplicate = new(Outcome.Duplicate);

    private readonly long _from = engine.Position;
    private readonly EventIndex _history = new(journal.HistoryAt(engine.Position));
    private readonly List<Decision> _made = [];

    public JournalBatch Batch { get; } = new();

    /// <summary>Records that this process has taken up the site, and its setup if that is new.</summary>
    public void Start(Setup setup)
    {
        var epoch = RandomNumberGenerator.GetString("abcdefghijkmnpqrstuvwxyz23456789", 8);
        var newRules = engine.LastRules != SiteEngine.Rules;
        Append(new Started(epoch, newRules ? journal.LastSequences() : null));
        if (!setup.SameAs(engine.Setup))
            Append(setup);
        Batch.Snapshot = engine.Save();
    }

    public void TickIfDue()
    {
        if (engine.NextDue <= now)
            Append(new Tick());
    }

    public Receipt Take(Reading reading)
    {
        if (reading.Event is not { } read)
            return Reject(reading.Refusal!);
        if (Untimely(read) is { } cause)
            return _history.Find(read.Id) is null ? Reject(new Refusal(cause, ContractFields.Of(read))) : Duplicate;
        if (!_history.Add(read))
            return Duplicate;
        Append(new Received(read));
        return Stored;
    }

    public void Commit()
    {
        if (engine.Position / SnapshotEvery > _from / SnapshotEvery)
            Batch.Snapshot = engine.Save();
        if (!Batch.IsEmpty)
            journal.Commit(Batch);
    }

    private string? Untimely(UnitEvent read)
    {
        if (read.At > now + FurthestAhead)
            return $"at is {read.At}, over {FurthestAhead.TotalMinutes} minutes in the future; check the sender's clock and time zone.";
        if (read.At >= now - Duration.FromDays(engine.Site!.LateDays))
            return null;

        var about = read is Retraction retraction ? _history.Subject(retraction) : read;
        return about is VisitEvent { Visit: var visit } && engine.FindUnit(about.Unit!)?.Floor.Find(visit) is not null
            ? null
            : $"at is {read.At}, older than lateDays ({engine.Site.LateDays}) with no open visit; use \"hospital replay\" for history.";
    }

    private Receipt Reject(Refusal refusal)
    {
        Batch.Refusals.Add((now, refusal));
        return new Receipt(Outcome.Rejected, refusal.Cause);
    }

    private void Append(Occurrence what)
    {
        var entry = engine.Next(what, now);
        _made.Clear();
        engine.Apply(entry, _history, _made);
        Batch.Entries.Add(entry);
        foreach (var decision in _made)
            Batch.Decisions.Add(StoredDecision.Of(decision, entry.Position));
    }
}

using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Statements;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Journal;

/// <summary>
/// One site's durable record, as a store provides it. It is used by one thread at a time, and fails with
/// <see cref="JournalException"/>.
/// </summary>
internal interface IJournal : IDisposable
{
    IPolicyStore Policies { get; }

    /// <summary>What HL7 and FHIR messages have said. Decisions depend only on the events that were derived from it.</summary>
    IStatementLog Statements { get; }

    /// <summary>The site's secret for pseudonyms. It never changes.</summary>
    byte[] PseudonymKey { get; }

    /// <summary>The events of the entries up to a position.</summary>
    IEventHistory HistoryAt(long position);

    /// <summary>The entries after a position, in order.</summary>
    IReadOnlyList<JournalEntry> Entries(long after, int limit);

    /// <summary>The decisions of the entries from one position to another, both included, in order.</summary>
    IReadOnlyList<StoredDecision> DecisionsOfEntries(long first, long last);

    /// <summary>The decisions of a <see cref="StoredDecision.Stream"/>, in order.</summary>
    IReadOnlyList<StoredDecision> DecisionsOfStream(string stream, long afterSequence, int limit);

    /// <summary>The outbox: the decisions after one that a sink has taken, in order.</summary>
    IReadOnlyList<StoredDecision> DecisionsAfter(long number, int limit);

    /// <summary>The <see cref="StoredDecision.Number"/> of the last decision.</summary>
    long LastDecisionNumber();

    /// <summary>The <see cref="StoredDecision.Number"/> up to which a sink is known to have taken decisions.</summary>
    long Delivered(string sink);

    /// <summary>The last sequence number of each stream.</summary>
    IReadOnlyDictionary<string, long> LastSequences();

    /// <summary>The rejections after a number, in order. With a negative <paramref name="after"/>, the latest ones.</summary>
    IReadOnlyList<Rejection> Rejections(long after, int limit);

    /// <summary>What feeds have sent that the site file does not map, the commonest first.</summary>
    IReadOnlyList<UnmappedFeedValue> Unmapped();

    /// <summary>The latest snapshot that was made under the present rules.</summary>
    SiteSnapshot? LatestSnapshot();

    /// <summary>The state from which every later entry is still kept; null if nothing was ever removed.</summary>
    SiteSnapshot? BaseSnapshot() => null;

    /// <summary>Does the reads that applying a batch of messages needs, more cheaply than one by one.</summary>
    /// <param name="coming">The batch's events, as far as they are known beforehand.</param>
    /// <param name="read">It must commit nothing.</param>
    void ReadTogether(IReadOnlyList<UnitEvent> coming, Action read) => read();

    /// <summary>Stores all of a batch durably, or none of it.</summary>
    void Commit(JournalBatch batch);

    /// <summary>Takes the site or renews the lease on it. A store that only one worker can open has nothing to do.</summary>
    /// <param name="force">Takes it even from a worker that seems alive, which can then commit no more.</param>
    LeaseResult AcquireLease(bool force) => LeaseResult.Renewed;

    /// <summary>Lets a standby take over at once.</summary>
    void ReleaseLease()
    {
    }

    /// <summary>Removes what is older than a time, except what a late event could still bear on.</summary>
    void Prune(Instant before, Duration maxLateness)
    {
    }
}

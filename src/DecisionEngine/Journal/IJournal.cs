using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;

namespace Hospital.DecisionEngine.Journal;

/// <summary>One site's durable record, as a store provides it. It is used by one thread at a time, and fails with <see cref="JournalException"/>.</summary>
internal interface IJournal : IDisposable
{
    /// <summary>The events of the entries up to a position.</summary>
    IEventHistory HistoryAt(long position);

    /// <summary>The entries after a position, in order.</summary>
    IReadOnlyList<JournalEntry> Entries(long after, int most);

    /// <summary>The decisions of the entries from one position to another, both included, in order.</summary>
    IReadOnlyList<StoredDecision> DecisionsOfEntries(long first, long last);

    IReadOnlyList<StoredDecision> DecisionsOfUnit(string unit, long afterSequence, int most);

    /// <summary>The outbox: the decisions after one that an outlet has taken, in order.</summary>
    IReadOnlyList<StoredDecision> DecisionsAfter(long number, int most);

    /// <summary>The <see cref="StoredDecision.Number"/> up to which an outlet is known to have taken decisions.</summary>
    long Delivered(string outlet);

    IReadOnlyDictionary<string, long> LastSequences();

    IReadOnlyList<Rejection> Rejections(long after, int most);

    /// <summary>The latest snapshot that was made under the present rules.</summary>
    Snapshot? LatestSnapshot();

    /// <summary>Stores all of a batch durably, or none of it.</summary>
    void Commit(JournalBatch batch);
}

/// <summary>Opens the one writer of a site's journal.</summary>
internal interface IJournalStore
{
    IJournal Open(string site);
}

using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.DecisionEngine.Journal;

/// <summary>What came of claiming a site.</summary>
internal enum LeaseResult
{
    /// <summary>Another worker has it.</summary>
    Denied,

    /// <summary>It is this worker's anew, so anything that it remembers may be out of date.</summary>
    Taken,
    Kept,
}

/// <summary>
/// One site's durable record, as a store provides it. It is used by one thread at a time, and fails with
/// <see cref="JournalException"/>.
/// </summary>
internal interface IJournal : IDisposable
{
    IPolicyStore Policies { get; }

    /// <summary>The site's secret for pseudonyms. It never changes.</summary>
    byte[] Key { get; }

    /// <summary>The events of the entries up to a position.</summary>
    IEventHistory HistoryAt(long position);

    /// <summary>The entries after a position, in order.</summary>
    IReadOnlyList<JournalEntry> Entries(long after, int most);

    /// <summary>The decisions of the entries from one position to another, both included, in order.</summary>
    IReadOnlyList<StoredDecision> DecisionsOfEntries(long first, long last);

    /// <summary>Those of a <see cref="StoredDecision.Stream"/>, in order.</summary>
    IReadOnlyList<StoredDecision> DecisionsOfStream(string stream, long afterSequence, int most);

    /// <summary>The outbox: the decisions after one that an outlet has taken, in order.</summary>
    IReadOnlyList<StoredDecision> DecisionsAfter(long number, int most);

    /// <summary>The <see cref="StoredDecision.Number"/> of the last decision.</summary>
    long LastDecision();

    /// <summary>The <see cref="StoredDecision.Number"/> up to which an outlet is known to have taken decisions.</summary>
    long Delivered(string outlet);

    /// <summary>By stream.</summary>
    IReadOnlyDictionary<string, long> LastSequences();

    /// <summary>With a negative <paramref name="after"/>, the last so many.</summary>
    IReadOnlyList<Rejection> Rejections(long after, int most);

    /// <summary>The commonest first.</summary>
    IReadOnlyList<UnmappedFeedValue> Unmapped();

    /// <summary>The latest snapshot that was made under the present rules.</summary>
    SiteSnapshot? LatestSnapshot();

    /// <summary>The state from which every later entry is still kept; null if nothing was ever removed.</summary>
    SiteSnapshot? Foundation() => null;

    /// <summary>Does many reads, more cheaply than one by one.</summary>
    void ReadTogether(Action read) => read();

    /// <summary>Stores all of a batch durably, or none of it.</summary>
    void Commit(JournalBatch batch);

    /// <summary>Takes the site or renews the hold on it. A store that only one worker can open has nothing to do.</summary>
    /// <param name="force">Takes it even from a worker that seems alive, which can then commit no more.</param>
    LeaseResult Hold(bool force) => LeaseResult.Kept;

    /// <summary>Lets a standby take over at once.</summary>
    void Release()
    {
    }

    /// <summary>Removes what is older than a moment, except what events up to <paramref name="late"/> late could still bear on.</summary>
    void Prune(Instant before, Duration late)
    {
    }
}

/// <summary>Holds the journals of any number of sites.</summary>
internal interface IJournalStore
{
    /// <summary>For the site's one writer.</summary>
    IJournal Open(string site);

    /// <summary>For a trainer or a command, which reads the journal and writes only to its policy store.</summary>
    IJournal OpenBeside(string site);
}

using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>
/// What this worker has committed. A store that fails over to a lagging replica, or is restored, comes back without some of that,
/// and only the writer can tell.
/// </summary>
internal sealed class JournalHead
{
    // Enough to say when a loss began, after any lag that a replica is likely to have.
    private const int CommitsRemembered = 10_000;

    private readonly Queue<Commit> _commits = [];
    private readonly Dictionary<string, long> _sequenceByStream = [];
    private bool _hasLoss;

    public void Record(JournalBatch batch)
    {
        foreach (var decision in batch.Decisions)
            _sequenceByStream[decision.Stream] = decision.Sequence;

        if (batch.Entries is not [.., var last])
            return;

        _commits.Enqueue(new Commit(last.Position, last.At, Events: batch.Entries.Count(entry => entry.Payload is EventReceived)));
        if (_commits.Count > CommitsRemembered)
            _commits.Dequeue();
    }

    /// <summary>Looks for this worker's commits in the journal, and then forgets them.</summary>
    /// <returns>What was lost, in words; null if nothing was.</returns>
    public string? Check(IJournal journal)
    {
        var commits = _commits.ToArray();
        var kept = CountKept(commits, journal);
        _commits.Clear();
        if (kept == commits.Length)
            return null;

        _hasLoss = true;
        var lost = commits[kept..];
        var atLeast = kept == 0 ? "at least " : "";
        return $"The store came back without {atLeast}{MessageText.Count(lost.Sum(commit => commit.Events), "event")} that it had "
            + $"confirmed from {lost[0].At} to {lost[^1].At}. Patients may be missing or shown in error. "
            + "Send the events since then again, or a census.";
    }

    /// <summary>After a loss, where each stream must go on so as to repeat no sequence that subscribers have had; otherwise null.</summary>
    public Dictionary<string, long>? SequencesAfterLoss(IJournal journal)
    {
        if (!_hasLoss)
            return null;

        var sequences = journal.LastSequences().ToDictionary();
        foreach (var (stream, sent) in _sequenceByStream)
            sequences[stream] = Math.Max(sent, sequences.GetValueOrDefault(stream));

        return sequences;
    }

    /// <summary>To be called once a start with those sequences is stored.</summary>
    public void ForgetLoss() => _hasLoss = false;

    /// <summary>A binary search, since what is lost is always the end. As a rule nothing is, so that is looked at first.</summary>
    private static int CountKept(Commit[] commits, IJournal journal)
    {
        if (commits.Length == 0 || IsKept(commits[^1], journal))
            return commits.Length;

        var kept = 0;
        var firstKnownLost = commits.Length - 1;
        while (kept < firstKnownLost)
        {
            var middle = (kept + firstKnownLost) / 2;
            if (IsKept(commits[middle], journal))
                kept = middle + 1;
            else
                firstKnownLost = middle;
        }

        return kept;
    }

    /// <summary>Another worker may have written other entries at the same positions.</summary>
    private static bool IsKept(Commit commit, IJournal journal) =>
        journal.Entries(after: commit.Position - 1, limit: 1) is [var entry]
        && entry.Position == commit.Position
        && entry.At.ToUnixTimeTicks() == commit.At.ToUnixTimeTicks();

    private readonly record struct Commit(long Position, Instant At, int Events);
}

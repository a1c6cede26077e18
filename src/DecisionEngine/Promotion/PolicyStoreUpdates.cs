using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Catalogue;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>Adds to a policy log that others may be adding to at the same time.</summary>
internal static class PolicyStoreUpdates
{
    private const int MaxAttempts = 50;

    /// <summary>Decides from the whole log what to add, and decides again if the log changed meanwhile.</summary>
    /// <returns>The entries that were added, with their numbers.</returns>
    public static IReadOnlyList<PolicyLogEntry> Update(
        this IPolicyStore store,
        Func<IReadOnlyList<PolicyLogEntry>, IEnumerable<PolicyLogEntry>> decide,
        params IReadOnlyList<PolicyFile> files)
    {
        for (var attempt = 0; attempt < MaxAttempts; attempt++)
        {
            var log = store.ReadLog();
            var lastNumber = log.Count == 0 ? 0 : log[^1].Number;
            var entries = decide(log).Select((entry, index) => entry with { Number = lastNumber + index + 1 }).ToList();
            if (entries.Count == 0)
                return entries;

            var appended = store.TryAppend(lastNumber, entries, files);
            if (appended)
                return entries;
        }

        throw new JournalException("The policy log is changing too fast to add to; try again.");
    }
}

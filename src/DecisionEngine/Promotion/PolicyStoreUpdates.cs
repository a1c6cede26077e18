using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Catalogue;

namespace Hospital.DecisionEngine.Promotion;

internal static class PolicyStoreUpdates
{
    private const int MostTries = 50;

    /// <summary>Decides from the whole log what to add, and decides again if the log changed meanwhile.</summary>
    public static IReadOnlyList<PolicyLogEntry> Update(
        this IPolicyStore store, Func<IReadOnlyList<PolicyLogEntry>, IEnumerable<PolicyLogEntry>> decide, params IReadOnlyList<PolicyFile> files)
    {
        for (var tries = 0; tries < MostTries; tries++)
        {
            var log = store.Steps();
            var last = log.Count == 0 ? 0 : log[^1].Number;
            List<PolicyLogEntry> steps = [.. decide(log).Select((step, index) => step with { Number = last + index + 1 })];
            if (steps.Count == 0 || store.TryAppend(last, steps, files))
                return steps;
        }

        throw new JournalException("The policy log is changing too fast to add to; try again.");
    }
}

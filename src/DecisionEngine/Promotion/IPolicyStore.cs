using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Catalogue;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>Where a site's engine, its trainers and its administrators meet. Any of them may add to it.</summary>
internal interface IPolicyStore
{
    IReadOnlyList<PolicyStep> Steps(long after = 0);

    /// <summary>A policy file's text, unchecked.</summary>
    string? File(string version);

    /// <summary>Stores steps and their files together, unless somebody else has added a step since <paramref name="last"/>.</summary>
    bool TryAppend(long last, IReadOnlyList<PolicyStep> steps, IReadOnlyList<PolicyFile> files);
}

internal static class PolicyStores
{
    private const int MostTries = 50;

    /// <summary>Decides from the whole log what to add, and decides again if the log changed meanwhile.</summary>
    public static IReadOnlyList<PolicyStep> Update(
        this IPolicyStore store, Func<IReadOnlyList<PolicyStep>, IEnumerable<PolicyStep>> decide, params IReadOnlyList<PolicyFile> files)
    {
        for (var tries = 0; tries < MostTries; tries++)
        {
            var log = store.Steps();
            var last = log.Count == 0 ? 0 : log[^1].Number;
            List<PolicyStep> steps = [.. decide(log).Select((step, index) => step with { Number = last + index + 1 })];
            if (steps.Count == 0 || store.TryAppend(last, steps, files))
                return steps;
        }

        throw new JournalException("The policy log is changing too fast to add to; try again.");
    }
}

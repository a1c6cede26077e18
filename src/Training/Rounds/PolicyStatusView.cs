using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Sites;

namespace Hospital.Training.Rounds;

/// <summary>A <see cref="PolicyStatus"/> with each policy explained. The API and <c>--json</c> give these properties by name.</summary>
/// <param name="Active">What makes the decision.</param>
/// <param name="Proposed">What waits for approval.</param>
/// <param name="Challenger">What runs in live shadow.</param>
internal sealed record PolicyStatusView(PolicyDetails Active, PolicyDetails? Proposed, PolicyDetails? Challenger)
{
    /// <summary>For each unit, its priority and then its staffing.</summary>
    public static List<PolicyStatusView> Of(IPolicyStore store, IEnumerable<Unit> units)
    {
        var log = store.ReadLog();
        var views = new List<PolicyStatusView>();
        foreach (var unit in units)
        {
            foreach (var kind in Enum.GetValues<PolicyKind>())
            {
                var status = PolicyStatus.Of(log, unit, kind);
                var active = Explain(store, unit, status.Active) ?? PolicyDetails.OfSiteFile(unit, kind);
                var proposed = Explain(store, unit, status.Proposed);
                var challenger = Explain(store, unit, status.Challenger);
                views.Add(new PolicyStatusView(active, proposed, challenger));
            }
        }

        return views;
    }

    // The entry that stops a challenge has no version.
    private static PolicyDetails? Explain(IPolicyStore store, Unit unit, PolicyLogEntry? entry) =>
        entry?.Version is null ? null : PolicyDetails.OfEntry(store, unit, entry);
}

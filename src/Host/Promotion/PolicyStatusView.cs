using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;

namespace Hospital.Host.Promotion;

/// <summary>Where one of a unit's two decisions stands.</summary>
/// <param name="Active">What makes it.</param>
/// <param name="Proposed">What waits for approval.</param>
/// <param name="Challenger">What runs in live shadow.</param>
internal sealed record PolicyStatusView(PolicyDetails Active, PolicyDetails? Proposed, PolicyDetails? Challenger)
{
    public static List<PolicyStatusView> Of(IPolicyStore store, IEnumerable<Unit> units)
    {
        var log = store.Steps();
        return
        [
            .. units.SelectMany(_ => Enum.GetValues<PolicyKind>(), (unit, kind) => Of(store, unit, kind, PolicyStatus.Of(log, unit, kind))),
        ];
    }

    private static PolicyStatusView Of(IPolicyStore store, Unit unit, PolicyKind kind, PolicyStatus standing)
    {
        var configured = unit.Choice(kind).Name is var name && name == PolicyCatalogue.Auto
            ? new PolicyDetails(
                unit.Id, kind, PolicyCatalogue.TodaysPractice(kind), null, "Today's practice, until a policy clearly beats it.")
            : new PolicyDetails(unit.Id, kind, name, null, "The site file asks for it.");
        return new PolicyStatusView(Account(standing.Active) ?? configured, Account(standing.Proposed), Account(standing.Challenger));

        PolicyDetails? Account(PolicyLogEntry? step) => step?.Version is null ? null : PolicyDetails.Of(store, unit, step);
    }
}

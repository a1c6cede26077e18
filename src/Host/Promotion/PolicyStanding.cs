using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;

namespace Hospital.Host.Promotion;

/// <summary>Where one of a unit's two decisions stands.</summary>
/// <param name="Active">What makes it.</param>
/// <param name="Proposed">What waits for approval.</param>
/// <param name="Challenger">What runs in live shadow.</param>
internal sealed record PolicyStanding(PolicyAccount Active, PolicyAccount? Proposed, PolicyAccount? Challenger)
{
    public static List<PolicyStanding> Of(IPolicyStore store, IEnumerable<Unit> units)
    {
        var log = store.Steps();
        return
        [
            .. units.SelectMany(_ => Enum.GetValues<PolicyKind>(), (unit, kind) => Of(store, unit, kind, Standing.Of(log, unit, kind))),
        ];
    }

    private static PolicyStanding Of(IPolicyStore store, Unit unit, PolicyKind kind, Standing standing)
    {
        var configured = unit.Choice(kind).Name is var name && name == PolicyCatalogue.Auto
            ? new PolicyAccount(
                unit.Id, kind, PolicyCatalogue.TodaysPractice(kind), null, "Today's practice, until a policy clearly beats it.")
            : new PolicyAccount(unit.Id, kind, name, null, "The site file asks for it.");
        return new PolicyStanding(Account(standing.Active) ?? configured, Account(standing.Proposed), Account(standing.Challenger));

        PolicyAccount? Account(PolicyStep? step) => step?.Version is null ? null : PolicyAccount.Of(store, unit, step);
    }
}

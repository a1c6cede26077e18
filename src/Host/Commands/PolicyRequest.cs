using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Host.Commands;

/// <summary>What a <see cref="PolicySubcommand"/> was given.</summary>
internal sealed class PolicyRequest
{
    public required IPolicyStore Store { get; init; }

    public required Site Site { get; init; }

    /// <summary>The unit that the user named, or all of them.</summary>
    public required IReadOnlyList<Unit> Units { get; init; }

    /// <summary>The policy or the kind that follows the subcommand's name.</summary>
    public required string? Argument { get; init; }

    public required bool WantsJson { get; init; }

    /// <summary>The unit that the user named, or the site's only one.</summary>
    public Unit SingleUnit() => Units.Count == 1 ? Units[0] : Site.RequiredUnit(id: null);

    public Unit UnitWithPolicy(string policy) => Store.UnitWithPolicy(Units, policy);

    /// <summary>Acts in the name of whoever runs the program.</summary>
    public PolicyAdministration Administer(Unit unit) => new(Store, unit, Environment.UserName, SystemClock.Instance.GetCurrentInstant());
}

using System.Collections.Immutable;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>Where the policy log leaves one of a unit's two decisions.</summary>
internal sealed record PolicyStatus
{
    /// <summary>What has been active, the latest last. Before the first came the site file's own policy.</summary>
    public ImmutableList<PolicyLogEntry> Actives { get; private init; } = [];

    public PolicyLogEntry? Active => Actives.IsEmpty ? null : Actives[^1];

    public PolicyLogEntry? Proposed { get; private init; }

    public PolicyLogEntry? Challenger { get; private init; }

    /// <summary>
    /// Policies that were rolled back. A new file of one is a new hash of the same idea, so it is the name that is barred.
    /// </summary>
    public ImmutableHashSet<string> Barred { get; private init; } = [];

    public static PolicyStatus Of(IEnumerable<PolicyLogEntry> log, Unit unit, PolicyKind kind) =>
        log.Where(step => step.Unit == unit.Id && step.Kind == kind && step.Choice == unit.Choice(kind).Key)
            .Aggregate(new PolicyStatus(), Evolve);

    private static PolicyStatus Evolve(PolicyStatus before, PolicyLogEntry step) => step.Action switch
    {
        PolicyAction.Promoted or PolicyAction.Activated => before with
        {
            Actives = before.Actives.Add(step),
            Proposed = null,
            Challenger = before.Challenger is { Action: PolicyAction.Challenged } chosen && chosen.Version != step.Version ? chosen : null,
            Barred = before.Barred.Remove(step.Name!),
        },
        PolicyAction.RolledBack when before.Active is { } active => before with
        {
            Actives = before.Actives.RemoveAt(before.Actives.Count - 1),
            Barred = before.Barred.Add(active.Name!),
        },
        PolicyAction.Proposed or PolicyAction.Lost => before with
        {
            Proposed = step.Action == PolicyAction.Proposed ? step : null,
            Challenger = before.Challenger is { Action: PolicyAction.Challenged, Version: not null } ? before.Challenger : step,
        },
        PolicyAction.Challenged => before with { Challenger = step },
        _ => before,
    };
}

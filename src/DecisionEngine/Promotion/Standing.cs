using System.Collections.Immutable;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>Where the policy log leaves one of a unit's two decisions.</summary>
internal sealed record Standing
{
    /// <summary>What has been active, the latest last. Before the first came the site file's own policy.</summary>
    public ImmutableList<PolicyStep> Actives { get; private init; } = [];

    public PolicyStep? Active => Actives.IsEmpty ? null : Actives[^1];

    public PolicyStep? Proposed { get; private init; }

    public PolicyStep? Challenger { get; private init; }

    /// <summary>
    /// Policies that were rolled back. A new file of one is a new hash of the same idea, so it is the name that is barred.
    /// </summary>
    public ImmutableHashSet<string> Barred { get; private init; } = [];

    public static Standing Of(IEnumerable<PolicyStep> log, Unit unit, PolicyKind kind) =>
        log.Where(step => step.Unit == unit.Id && step.Kind == kind && step.Choice == unit.Choice(kind).Key)
            .Aggregate(new Standing(), Evolve);

    private static Standing Evolve(Standing before, PolicyStep step) => step.Action switch
    {
        StepKind.Promoted or StepKind.Activated => before with
        {
            Actives = before.Actives.Add(step),
            Proposed = null,
            Challenger = before.Challenger is { Action: StepKind.Challenged } chosen && chosen.Version != step.Version ? chosen : null,
            Barred = before.Barred.Remove(step.Name!),
        },
        StepKind.RolledBack when before.Active is { } active => before with
        {
            Actives = before.Actives.RemoveAt(before.Actives.Count - 1),
            Barred = before.Barred.Add(active.Name!),
        },
        StepKind.Proposed or StepKind.Lost => before with
        {
            Proposed = step.Action == StepKind.Proposed ? step : null,
            Challenger = before.Challenger is { Action: StepKind.Challenged, Version: not null } ? before.Challenger : step,
        },
        StepKind.Challenged => before with { Challenger = step },
        _ => before,
    };
}

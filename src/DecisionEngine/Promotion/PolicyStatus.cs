using System.Collections.Immutable;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Promotion;

/// <summary>Where the policy log leaves one of a unit's two decisions.</summary>
internal sealed record PolicyStatus
{
    /// <summary>What was made active and not rolled back, the latest last. Before the first came the site file's own policy.</summary>
    public ImmutableList<PolicyLogEntry> Activations { get; private init; } = [];

    public PolicyLogEntry? Active => Activations.IsEmpty ? null : Activations[^1];

    /// <summary>The policy that waits for a person's approval.</summary>
    public PolicyLogEntry? Proposed { get; private init; }

    /// <summary>The policy to run in live shadow. The entry has no version if a person chose to run none.</summary>
    public PolicyLogEntry? Challenger { get; private init; }

    /// <summary>
    /// Policies that were rolled back. A new file of one is a new hash of the same idea, so it is the name that is barred.
    /// </summary>
    public ImmutableHashSet<string> BarredNames { get; private init; } = [];

    private bool PersonChoseChallenger => Challenger?.Action == PolicyAction.Challenged;

    public static PolicyStatus Of(IEnumerable<PolicyLogEntry> log, Unit unit, PolicyKind kind)
    {
        var choice = unit.Choice(kind).Key;
        var status = new PolicyStatus();
        foreach (var entry in log)
        {
            if (entry.Unit == unit.Id && entry.Kind == kind && entry.Choice == choice)
                status = status.After(entry);
        }

        return status;
    }

    private PolicyStatus After(PolicyLogEntry entry) => entry.Action switch
    {
        PolicyAction.Promoted or PolicyAction.Activated => AfterActivation(entry),
        PolicyAction.RolledBack => AfterRollBack(),
        PolicyAction.Proposed => AfterRace(entry) with { Proposed = entry },
        PolicyAction.Lost => AfterRace(entry) with { Proposed = null },
        PolicyAction.Challenged => this with { Challenger = entry },
        _ => this,
    };

    private PolicyStatus AfterActivation(PolicyLogEntry entry)
    {
        var keepsChallenger = PersonChoseChallenger && Challenger?.Version != entry.Version;
        return this with
        {
            Activations = Activations.Add(entry),
            Proposed = null,
            Challenger = keepsChallenger ? Challenger : null,
            BarredNames = BarredNames.Remove(entry.Name!),
        };
    }

    private PolicyStatus AfterRollBack()
    {
        if (Active is null)
            return this;

        return this with
        {
            Activations = Activations.RemoveAt(Activations.Count - 1),
            BarredNames = BarredNames.Add(Active.Name!),
        };
    }

    /// <summary>A round's best policy that is not active runs in live shadow, unless a person has put another there.</summary>
    private PolicyStatus AfterRace(PolicyLogEntry best)
    {
        var keepsChallenger = PersonChoseChallenger && Challenger?.Version is not null;
        return keepsChallenger ? this : this with { Challenger = best };
    }
}

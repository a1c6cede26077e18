using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Engine;

/// <summary>Says what a unit keeps of its saved state when the site file, the policies or the version of the rules change.</summary>
/// <param name="oldSite">Null at the first start.</param>
/// <param name="oldConfiguration">Null at the first start.</param>
/// <param name="site">The new site file.</param>
/// <param name="configuration">The new configuration.</param>
/// <param name="storedSequences">By stream; given only when the rules have changed, or a custom policy hands over.</param>
internal sealed class Reconfiguration(
    Site? oldSite,
    SiteConfiguration? oldConfiguration,
    Site site,
    SiteConfiguration configuration,
    IReadOnlyDictionary<string, long>? storedSequences)
{
    public UnitSnapshot Adapt(Unit unit, UnitSnapshot saved)
    {
        var adapted = saved;
        if (storedSequences is not null)
            adapted = UnderNewRules(adapted, storedSequences);

        if (PriorityPoliciesChanged(unit))
            adapted = adapted with { Scorecard = null };

        if (ShadowModeChanged(saved))
            adapted = adapted with { Priority = null };

        return KeepsShiftPlan(unit, saved) ? adapted : adapted with { Shifts = null, Nurses = null };
    }

    /// <summary>Whether a plan or a roster that the unit had is dropped, so that the shift must be planned again.</summary>
    public bool NeedsReplan(Unit unit, UnitSnapshot saved)
    {
        var hadPlanOrRoster = saved.Shifts is { Plan: not null } or { Coming.IsEmpty: false };
        return hadPlanOrRoster && !KeepsShiftPlan(unit, saved);
    }

    /// <summary>
    /// Decisions go on from the stored ones; a stream that retention has emptied goes on from its own count. The spells are dropped
    /// because they depend on where the older entries were replayed from, and <c>audit</c> may start elsewhere.
    /// </summary>
    private static UnitSnapshot UnderNewRules(UnitSnapshot saved, IReadOnlyDictionary<string, long> sequences) => saved with
    {
        Sequence = sequences.GetValueOrDefault(saved.Id, saved.Sequence),
        ChallengerSequence = sequences.GetValueOrDefault(DecisionStreams.OfChallenger(saved.Id), saved.ChallengerSequence),
        Priority = null,
        ChallengerPriority = null,
        Spells = null,
    };

    /// <summary>A plan in force stays where it can, so that an edit elsewhere in the site file moves no nurse in mid-shift.</summary>
    private bool KeepsShiftPlan(Unit unit, UnitSnapshot saved)
    {
        var staffsAlike = oldSite?.FindUnit(unit.Id) is { } before && before.Id == unit.Id && before.StaffsLike(unit);
        return staffsAlike && storedSequences is null && !ShadowModeChanged(saved);
    }

    private bool ShadowModeChanged(UnitSnapshot saved) => IsInOtherMode(saved.Priority) || IsInOtherMode(saved.Shifts?.Plan);

    private bool IsInOtherMode(Decision? decision) => decision is not null && decision.Shadow != site.ShadowOnly;

    private bool PriorityPoliciesChanged(Unit unit) => PolicyChanged(unit, challenger: false) || PolicyChanged(unit, challenger: true);

    private bool PolicyChanged(Unit unit, bool challenger) =>
        oldConfiguration?.Find(unit.Id, PolicyKind.Priority, challenger)?.File
            != configuration.Find(unit.Id, PolicyKind.Priority, challenger)?.File;
}

using Hospital.Policies.Sites;
using Hospital.Training.Gate;

namespace Hospital.Training.Shadow;

/// <summary>A policy's name, and how patients fared when the history was replayed under it.</summary>
internal sealed record ReplayedPolicy(string Name, OutcomeTable Outcomes);

/// <summary>A replayed policy and the gate's verdict. It may save clearly and still be refused as unsafe.</summary>
internal sealed record JudgedPolicy(string Name, OutcomeTable Outcomes, GateVerdict Verdict, bool SavesClearly);

/// <summary>What the gate makes of each replayed policy, with today's practice as the incumbent.</summary>
/// <param name="Unit">The fitted unit.</param>
/// <param name="Practice">Today's practice, replayed.</param>
/// <param name="Policies">The cheapest first.</param>
/// <param name="BrokenWaitLimit">A clause on a wait limit that today's practice breaks, if it breaks one.</param>
internal sealed record ShadowJudgement(Unit Unit, OutcomeTable Practice, IReadOnlyList<JudgedPolicy> Policies, string? BrokenWaitLimit)
{
    /// <summary>The cheapest policy with a clear saving, or else the cheapest that restores the wait limits; null if none passed.</summary>
    public JudgedPolicy? Winner => CheapestBy(GateRule.ClearSaving) ?? CheapestBy(GateRule.RestoresWaitLimits);

    public static ShadowJudgement Of(
        Unit unit, double protectedToleranceMinutes, OutcomeTable practice, IReadOnlyList<ReplayedPolicy> tried)
    {
        var gate = new PromotionGate(unit, protectedToleranceMinutes) { PoliciesTried = tried.Count };
        var incumbent = practice.ToEvidence();

        var judged = new List<JudgedPolicy>();
        foreach (var (name, outcomes) in tried.OrderBy(policy => policy.Outcomes.Of(OutcomeTotals.HourlyCost).Mean))
        {
            var challenger = outcomes.ToEvidence();
            var verdict = gate.Judge(challenger, incumbent);
            judged.Add(new JudgedPolicy(name, outcomes, verdict, gate.SavesClearly(challenger, incumbent)));
        }

        return new ShadowJudgement(unit, practice, judged, gate.BrokenWaitLimit(incumbent));
    }

    private JudgedPolicy? CheapestBy(GateRule rule) => Policies.FirstOrDefault(policy => policy.Verdict.Rule == rule);
}

using Hospital.Policies.Sites;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Gate;

namespace Hospital.Training.Shadow;

/// <summary>A policy's name, and how patients fared when the history was replayed under it and under today's practice.</summary>
internal sealed record ReplayedPolicy(string Name, Comparison Comparison);

/// <summary>A replayed policy and the gate's verdict. It may save clearly and still be refused as unsafe.</summary>
internal sealed record JudgedPolicy(string Name, Comparison Comparison, GateVerdict Verdict, bool SavesClearly);

/// <summary>What the gate makes of each replayed policy, with today's practice as the incumbent.</summary>
/// <param name="Unit">The fitted unit.</param>
/// <param name="Policies">The largest saving first.</param>
/// <param name="BrokenWaitLimit">A clause on a wait limit that today's practice breaks, if it breaks one.</param>
internal sealed record ShadowJudgement(Unit Unit, IReadOnlyList<JudgedPolicy> Policies, string? BrokenWaitLimit)
{
    /// <summary>The cheapest policy with a clear saving, or else the cheapest that restores the wait limits; null if none passed.</summary>
    public JudgedPolicy? Winner => CheapestBy(GateRule.ClearSaving) ?? CheapestBy(GateRule.RestoresWaitLimits);

    public static ShadowJudgement Of(Unit unit, double protectedToleranceMinutes, IReadOnlyList<ReplayedPolicy> tried)
    {
        var gate = new PromotionGate(unit, protectedToleranceMinutes) { PoliciesTried = tried.Count };

        // Orders share one baseline, and splits of nurses another.
        var baselines = tried.Select(policy => policy.Comparison.Baseline).Distinct().ToList();
        var incumbents = baselines.ToDictionary(baseline => baseline, baseline => baseline.ToEvidence());

        var judged = new List<JudgedPolicy>();
        foreach (var (name, comparison) in tried.OrderBy(policy => policy.Comparison.Change(OutcomeTotals.HourlyCost).Mean))
        {
            var challenger = comparison.ToEvidence();
            var incumbent = incumbents[comparison.Baseline];
            judged.Add(new JudgedPolicy(name, comparison, gate.Judge(challenger, incumbent), gate.SavesClearly(challenger, incumbent)));
        }

        var breaches = baselines.Select(baseline => gate.BrokenWaitLimit(incumbents[baseline]));
        return new ShadowJudgement(unit, judged, breaches.FirstOrDefault(breach => breach is not null));
    }

    private JudgedPolicy? CheapestBy(GateRule rule) => Policies.FirstOrDefault(policy => policy.Verdict.Rule == rule);
}

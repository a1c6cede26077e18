using Hospital.Policies.Catalogue;
using Hospital.Training.Gate;
using Hospital.Training.Statistics;

namespace Hospital.Training.Racing;

/// <summary>Thins a race's challengers on a short simulation. It promotes nobody: only the final does.</summary>
/// <param name="number">From 1, for the report.</param>
/// <param name="stage">Its patients.</param>
/// <param name="gate">The final's gate, which a heat asks with doubt in the challenger's favour.</param>
/// <param name="incumbent">The policy in force.</param>
/// <param name="field">Is told how each challenger did.</param>
internal sealed class Heat(int number, RaceStage stage, PromotionGate gate, PolicyFile incumbent, RaceField field)
{
    /// <summary>A policy that is listed earlier is simpler, and wins if its cost is within this factor of the leader's.</summary>
    private const double TieFactor = 1.0025;

    private readonly PromotionGate _lenientGate = gate with { Doubt = Doubt.ForChallenger };
    private readonly HashSet<PolicyFile> _ruledOut = [];

    public bool HasRuledOut(PolicyFile challenger) => _ruledOut.Contains(challenger);

    /// <summary>Those that go on, in listed order: the safe before the unsafe, and none that is clearly dearer than the leader.</summary>
    public List<PolicyFile> Run(List<PolicyFile> challengers, int places)
    {
        if (challengers.Count <= 1)
            return challengers;

        var verdicts = challengers.ToDictionary(challenger => challenger, Judge);
        var safe = challengers.FindAll(challenger => !verdicts[challenger].IsUnsafe);
        var qualifiers = Cheapest(safe.Count > 0 ? safe : challengers, places);

        _ruledOut.UnionWith(challengers.Except(safe));
        foreach (var (challenger, verdict) in verdicts)
        {
            var outcome = verdict.IsUnsafe ? $"ruled out: {verdict.Reason}" : $"no better than {qualifiers[0].Name} in heat {number}";
            field.Record(challenger, stage.EvidenceOf(challenger), outcome);
        }

        return challengers.FindAll(qualifiers.Contains);
    }

    private GateVerdict Judge(PolicyFile challenger) => _lenientGate.Judge(stage.EvidenceOf(challenger), stage.EvidenceOf(incumbent));

    private List<PolicyFile> Cheapest(List<PolicyFile> challengers, int places)
    {
        var leader = challengers.MinBy(stage.MeanCost)!;
        var tiedUpTo = stage.MeanCost(leader) * TieFactor;
        var contenders = challengers.Where(challenger => stage.MeanCost(challenger) <= tiedUpTo || !IsClearlyDearer(challenger, leader));
        return [.. contenders.OrderBy(challenger => Math.Max(stage.MeanCost(challenger), tiedUpTo)).Take(places)];
    }

    private bool IsClearlyDearer(PolicyFile challenger, PolicyFile leader)
    {
        var extraCost = Estimate.Difference(stage.EvidenceOf(challenger).HourlyCost, stage.EvidenceOf(leader).HourlyCost, cost => cost);
        return extraCost.Low() > 0;
    }
}

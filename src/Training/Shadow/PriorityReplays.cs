using Hospital.Policies.Priority;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Practice;

namespace Hospital.Training.Shadow;

/// <summary>The priority policies of a shadow evaluation, each replayed in the way that can judge it, or else set aside.</summary>
/// <param name="Replayed">Against staff's practice.</param>
/// <param name="Orders">Those that only order the queue, of which it makes sense to ask whether they agree with staff.</param>
/// <param name="Unjudged">The others' names, each with the reason.</param>
internal sealed record PriorityReplays(
    List<ReplayedPolicy> Replayed, List<CandidatePolicy> Orders, OrderedDictionary<string, string> Unjudged)
{
    /// <param name="trial">The history.</param>
    /// <param name="trained">The policies that have been trained.</param>
    /// <param name="placingNames">Those that choose places, which have not.</param>
    /// <param name="trainPlacing">Trains them. It is called only if the history can judge them.</param>
    public static PriorityReplays Of(
        HistoryTrial trial, List<CandidatePolicy> trained, List<string> placingNames, Func<List<CandidatePolicy>> trainPlacing)
    {
        var unjudged = new OrderedDictionary<string, string>();
        var candidates = trained.ToList();
        if (placingNames.Count > 0 && trial.Placements.Obstacle is { } toPlacing)
            placingNames.ForEach(name => unjudged[name] = toPlacing.Why);
        else
            candidates.AddRange(trainPlacing());

        var replayed = new List<ReplayedPolicy>();
        foreach (var policy in candidates)
        {
            if (trial.ObstacleTo(policy) is { } obstacle)
                unjudged[policy.Name] = $"It holds beds or overflows. {obstacle.Why}";
            else
                replayed.Add(new ReplayedPolicy(policy.Name, trial.For(policy).CompareWithPractice(policy)));
        }

        return new PriorityReplays(replayed, candidates.FindAll(policy => policy.Priority is not IPlacementPolicy), unjudged);
    }
}

using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Gate;
using Hospital.Training.Simulation;

namespace Hospital.Training.Racing;

/// <summary>The simulated patients of one heat, or of the final. It simulates a policy once, when first asked about it.</summary>
internal sealed class RaceStage(Experiment experiment, PolicyKind kind)
{
    private readonly Dictionary<PolicyFile, PolicyEvidence> _evidence = [];

    public PolicyEvidence EvidenceOf(PolicyFile policy)
    {
        if (!_evidence.ContainsKey(policy))
            _evidence[policy] = Simulate(policy);

        return _evidence[policy];
    }

    public double MeanCost(PolicyFile policy) => EvidenceOf(policy).HourlyCost.Average();

    private PolicyEvidence Simulate(PolicyFile policy)
    {
        var priority = kind == PolicyKind.Priority ? (IPriorityPolicy)policy.Rule : experiment.Context.Priority;
        var staffing = kind == PolicyKind.Staffing ? (IStaffingPolicy)policy.Rule : experiment.Context.Staffing;
        return PolicyEvidence.Of(experiment.Run(priority, staffing));
    }
}

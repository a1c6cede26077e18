using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;

namespace Hospital.Training.Shifts;

/// <summary>The paper's balancing heuristic (BH) needs only the areas' models.</summary>
internal sealed class BalancingTrainer() : QueueModelTrainer("balancing")
{
    protected override QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext context) =>
        new BalancingPolicy(areas);
}

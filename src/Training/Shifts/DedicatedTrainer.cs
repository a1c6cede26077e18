using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;

namespace Hospital.Training.Shifts;

/// <summary>The best fixed split follows from the areas' models, so there is nothing to tune.</summary>
internal sealed class DedicatedTrainer() : QueueModelTrainer("dedicated")
{
    protected override QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext context) =>
        new DedicatedPolicy(areas);
}

using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;

namespace Hospital.Training.Shifts;

/// <summary>Tunes the safety factor of the policy that solves a fluid problem at each shift (the paper's DR and GDR).</summary>
internal sealed class FluidTrainer() : QueueModelTrainer("fluid")
{
    protected override QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext context) =>
        SafetyTuning.Tune(unit, choice, context, variants: [safety => new FluidPolicy(areas, safety)]);
}

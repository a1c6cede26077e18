using System.Collections.Immutable;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Training.NurseNeeds;

/// <summary>Multiplies each class's worth by a power of its head count, so that a class gains as its queue grows.</summary>
internal sealed class MaxWeightTrainer() : NursePackingTrainer("max-weight")
{
    protected override NursePackingPolicy CreatePolicy(ImmutableArray<double> worth, PolicyChoice choice) =>
        new(worth, IdleWeight: 0, Power: choice.Power ?? 1);
}

using System.Collections.Immutable;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Training.NurseNeeds;

/// <summary>Leaves as little nursing idle as possible, and only then looks at the patients' worth.</summary>
internal sealed class IdleAvoidTrainer() : NursePackingTrainer("idle-avoid")
{
    protected override NursePackingPolicy CreatePolicy(ImmutableArray<double> worth, PolicyChoice choice) =>
        new(worth, IdleWeight: double.PositiveInfinity, Power: 0);
}

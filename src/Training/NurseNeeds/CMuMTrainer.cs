using System.Collections.Immutable;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Training.NurseNeeds;

/// <summary>Takes the most worth for the nursing (the cμ/m rule). Idle nursing counts only if the site file gives it a weight.</summary>
internal sealed class CMuMTrainer() : NursePackingTrainer("c-mu-m")
{
    protected override NursePackingPolicy CreatePolicy(ImmutableArray<double> worth, PolicyChoice choice) =>
        new(worth, IdleWeight: choice.IdleWeight ?? 0, Power: 0);
}

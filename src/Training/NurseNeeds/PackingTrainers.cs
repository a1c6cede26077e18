using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.NurseNeeds;

/// <summary>The three rules of Zychlinski, Chan and Dong are one integer program with different weights.</summary>
internal abstract class PackingTrainer(string policy) : ITrainer
{
    private const int MostPartsPerNurse = 1000;

    public string Policy => policy;

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench)
    {
        if (unit.Nurses.IsEmpty)
            throw new PolicyNotApplicableException("it states no nurses, so there is no nursing to share out; add \"nurses\".");
        if (unit.Need.PartsPerNurse > MostPartsPerNurse)
            throw new PolicyNotApplicableException("its nurse ratios are too varied to pack exactly; round patientsPerNurse.");

        var (idleWeight, power) = Weights(choice);
        return new NursePackingPolicy(
            [.. unit.Classes.Select(c => Rounding.Settled(c.Cost.Waiting / c.NeededStay().MeanHours))], idleWeight, power);
    }

    protected abstract (double IdleWeight, double Power) Weights(PolicyChoice choice);
}

internal sealed class IdleAvoidTrainer() : PackingTrainer("idle-avoid")
{
    protected override (double, double) Weights(PolicyChoice choice) => (double.PositiveInfinity, 0);
}

internal sealed class WorthPerNurseTrainer() : PackingTrainer("c-mu-m")
{
    protected override (double, double) Weights(PolicyChoice choice) => (choice.IdleWeight ?? 0, 0);
}

internal sealed class MaxWeightTrainer() : PackingTrainer("max-weight")
{
    protected override (double, double) Weights(PolicyChoice choice) => (0, choice.Power ?? 1);
}

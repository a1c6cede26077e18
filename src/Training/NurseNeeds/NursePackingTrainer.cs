using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.NurseNeeds;

/// <summary>Trains a policy that picks the set of patients which is worth most for the nursing that is free.</summary>
/// <remarks>
/// The three rules of Zychlinski, Chan and Dong, "Managing Queues with Different Resource Requirements", are one integer
/// program with different weights.
/// </remarks>
internal abstract class NursePackingTrainer(string policy) : ITrainer
{
    // The program is solved over whole parts of a nurse, so its time grows with their number.
    private const int MaxPartsPerNurse = 1000;

    public string Policy => policy;

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        if (unit.Nurses.IsEmpty)
            throw new PolicyNotApplicableException("it states no nurses, so there is no nursing to share out; add \"nurses\".");
        if (unit.Need.PartsPerNurse > MaxPartsPerNurse)
            throw new PolicyNotApplicableException("its nurse ratios are too varied to pack exactly; round patientsPerNurse.");

        var worth = unit.Classes.Select(patients => Rounding.ToNineFigures(patients.Cost.Waiting / patients.RequiredStay().MeanHours));
        return CreatePolicy([.. worth], choice);
    }

    /// <param name="worth">By class, the cost of waiting times the discharge rate.</param>
    /// <param name="choice">The site file's settings.</param>
    protected abstract NursePackingPolicy CreatePolicy(ImmutableArray<double> worth, PolicyChoice choice);
}

using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Crowding;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Adp;

/// <summary>Learns an order of the classes that follows the head counts, by approximate dynamic programming.</summary>
/// <remarks>
/// Algorithm numbers in this folder are those of Dong, Görgülü and Sarhangian, "Multiclass Queue Scheduling Under Slowdown".
/// Start reading at <see cref="ApproximatePolicyIteration"/>.
/// </remarks>
internal sealed class AdpTrainer : ITrainer
{
    public string Policy => "adp";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        if (unit.Classes.Length > AdpPolicy.MaxClasses)
            throw new PolicyNotApplicableException($"it has over {AdpPolicy.MaxClasses} classes; merge some.");

        var chain = new SlowdownChain(unit);
        var policy = new ApproximatePolicyIteration(chain, context).Run();
        SlowdownWarnings.Report(chain, policy, policy.Score, context);
        return policy;
    }
}

using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Training.Holds;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Tests.Harness;

/// <summary>Trains as the product does, but takes <c>bed-value</c> from its first round, where its quality is not tested.</summary>
internal sealed class QuickTrainer : IPolicyTrainer
{
    public PolicyFile Train(Unit unit, PolicyChoice choice) => choice.Name == "bed-value"
        ? PolicyFile.Of(choice.Name, unit, new AreaRounds(unit, new RunContext { Threads = 1 }).Next())
        : new PolicyTrainer().Train(unit, choice);
}

using System.Collections.Frozen;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Trainers;

/// <summary>Trains a policy by its name, into a policy file.</summary>
internal sealed class PolicyTrainer(RunContext? bench = null) : IPolicyTrainer
{
    public static FrozenDictionary<string, ITrainer> Trainers { get; } = typeof(ITrainer).Assembly.GetTypes()
        .Where(type => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(ITrainer)))
        .Select(type => (ITrainer)Activator.CreateInstance(type)!)
        .ToFrozenDictionary(trainer => trainer.Policy);

    public PolicyFile Train(Unit unit, PolicyChoice choice) => PolicyNotApplicableException.Explained($"{choice.Name} does not fit unit {unit.Id}", () =>
        Trainers.TryGetValue(choice.Name, out var trainer)
            ? PolicyFile.Of(choice.Name, unit, trainer.Train(unit, choice, bench ?? new RunContext()))
            : PolicyFile.Plain(choice.Name, unit));
}

using System.Collections.Frozen;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Training.Network;
using Hospital.Training.Simulation;

namespace Hospital.Training.Trainers;

/// <summary>Trains a policy by its name, into a policy file.</summary>
internal sealed class PolicyTrainer(RunContext? context = null) : IPolicyTrainer
{
    /// <summary>By policy name. A policy that needs no data, such as <c>fifo</c>, has none.</summary>
    public static FrozenDictionary<string, ITrainer> Trainers { get; } = FindTrainers();

    /// <summary>Is told the name of a policy and the id of a unit, before a training that may take seconds.</summary>
    public Action<string, string>? Starting { get; init; }

    public Unit ModelOf(Site site, Unit unit) =>
        PolicyNotApplicableException.AsInvalidInput($"unit {unit.Id} cannot be modelled", () => StandAloneModel.Of(site, unit));

    public PolicyFile Train(Unit unit, PolicyChoice choice) =>
        PolicyNotApplicableException.AsInvalidInput($"{choice.Name} does not fit unit {unit.Id}", () => CreateFile(unit, choice));

    private static FrozenDictionary<string, ITrainer> FindTrainers()
    {
        var types = typeof(ITrainer).Assembly.GetTypes().Where(IsTrainer);
        var trainers = types.Select(type => (ITrainer)Activator.CreateInstance(type)!);
        return trainers.ToFrozenDictionary(trainer => trainer.Policy);
    }

    private static bool IsTrainer(Type type) => type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(ITrainer));

    private PolicyFile CreateFile(Unit unit, PolicyChoice choice)
    {
        if (!Trainers.TryGetValue(choice.Name, out var trainer))
            return PolicyFile.Untrained(choice.Name, unit);

        Starting?.Invoke(choice.Name, unit.Id);
        var policy = trainer.Train(unit, choice, context ?? new RunContext());
        return PolicyFile.Of(choice.Name, unit, policy);
    }
}

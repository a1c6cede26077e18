using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.PlainRules;

/// <summary>Scores a class as <see cref="StateCMuTrainer"/> does, times its head count.</summary>
internal sealed class MaxPressureTrainer : ITrainer
{
    public string Policy => "max-pressure";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context) => StateCMuTrainer.Tabulate(unit, timesPresent: true);
}

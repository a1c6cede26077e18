using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Crowding;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.PlainRules;

/// <summary>Scores a class by the cost of waiting times its discharge rate at the present head count.</summary>
internal sealed class StateCMuTrainer : ITrainer
{
    public string Policy => "c-mu-state";

    /// <param name="unit">The model.</param>
    /// <param name="timesPresent">Whether the policy multiplies each score by the head count.</param>
    public static StateCMuPolicy Tabulate(Unit unit, bool timesPresent) => new([.. unit.Classes.Select(ScoresByHeadCount)], timesPresent);

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context) => Tabulate(unit, timesPresent: false);

    private static ImmutableArray<double> ScoresByHeadCount(PatientClass patients)
    {
        var headCounts = Enumerable.Range(0, DischargeRate.SettlesAt(patients) + 1);
        return [.. headCounts.Select(present => Rounding.ToNineFigures(patients.Cost.Waiting * DischargeRate.Of(patients, present)))];
    }
}

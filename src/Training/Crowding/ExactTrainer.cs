using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Crowding;

internal sealed class ExactTrainer : ITrainer
{
    private const double MostWork = 1e10;

    public string Policy => "exact";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench)
    {
        var model = new SlowdownChain(unit);
        if (model.Inexact is { } why)
            throw new PolicyNotApplicableException($"{why}, so it is no Markov model; use adp.");
        if (ExactModel.Work(model) > MostWork)
            throw new PolicyNotApplicableException(
                $"it has {ExactPolicy.States(model.Most, model.HeldBeds):N0} states, too many to solve; set lower limits, or use adp.");

        var exact = new ExactModel(model);
        var policy = exact.Tabulate(SlowdownWarnings.Listed);
        bench.Note($"The least possible cost is {exact.Optimise(policy).Cost:G5} an hour.");
        var table = exact.Table(policy);
        SlowdownWarnings.Tell(model, table, bench, (present, inBed, scores) =>
        {
            var state = ExactPolicy.StateOf(table.Most, table.Beds, [.. present.ToArray().Select(count => (int)Math.Round(count))], inBed);
            for (var c = 0; c < scores.Length; c++)
                scores[c] = -table.Places[(state * scores.Length) + c];
        });
        return table;
    }
}

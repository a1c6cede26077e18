using Hospital.Policies.Priority;
using Hospital.Training.Simulation;

namespace Hospital.Training.Crowding;

/// <summary>What a user must know of a policy for a unit that crowding slows.</summary>
internal static class SlowdownWarnings
{
    public static void Listed(ReadOnlySpan<double> present, ReadOnlySpan<int> inBed, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = -c;
    }

    public static void Tell(SlowdownChain model, IPriorityPolicy rule, RunContext bench, Ranking ranking)
    {
        if (model.Unit.Classes.Any(c => c.Slowdown is not null))
        {
            bench.Note(Equilibria(model, Listed, "today's practice"));
            bench.Note(Equilibria(model, ranking, "this policy"));
        }

        var runs = Experiment.OfSize(model.Unit, 200_000, bench).Run(rule, bench.Staffing);
        foreach (var (index, patients) in model.Unit.Classes.Index())
        {
            if (SimulationReport.IsStarved(runs.Select(run => run.Classes[index])))
                bench.Note($"Warning: this policy hardly ever serves class {patients.Id}. Give it a cost.blocked or a maxWaitMinutes.");
        }
    }

    private static string Equilibria(SlowdownChain model, Ranking ranking, string policy)
    {
        var points = new SlowdownFluidModel(model, ranking).Equilibria();
        var described = points.Select(point =>
            $"({string.Join(", ", point.Select(count => $"{count:0.#}"))}){(point.Sum() > model.Beds + 0.5 ? " with a queue" : "")}");
        var tips = points.Count > 1 && points[^1].Sum() > model.Beds + 0.5;
        return $"Under {policy}, the head counts by class settle at {string.Join(" or ", described)}."
            + (tips ? " The unit can tip into lasting congestion." : "");
    }
}

using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Training.Simulation;

namespace Hospital.Training.Crowding;

/// <summary>What a user must know of a policy for a unit that crowding slows.</summary>
internal static class SlowdownWarnings
{
    private const int PatientsToSimulate = 200_000;

    /// <param name="chain">The unit.</param>
    /// <param name="policy">The trained policy.</param>
    /// <param name="ranking">The same policy, as the fluid model asks it.</param>
    /// <param name="context">Takes the notes.</param>
    public static void Report(SlowdownChain chain, IPriorityPolicy policy, Ranking ranking, RunContext context)
    {
        if (chain.Unit.Classes.Any(patients => patients.Slowdown is not null))
        {
            context.Note(DescribeEquilibria(chain, Rankings.ListedOrder, "today's practice"));
            context.Note(DescribeEquilibria(chain, ranking, "this policy"));
        }

        ReportStarvedClasses(chain, policy, context);
    }

    private static void ReportStarvedClasses(SlowdownChain chain, IPriorityPolicy policy, RunContext context)
    {
        var runs = Experiment.OfSize(chain.Unit, PatientsToSimulate, context).Run(policy, context.Staffing);
        foreach (var (c, patients) in chain.Unit.Classes.Index())
        {
            if (SimulationReport.IsStarved(runs.Select(run => run.Classes[c])))
                context.Note($"Warning: this policy hardly ever serves class {patients.Id}. Give it a cost.blocked or a maxWaitMinutes.");
        }
    }

    private static string DescribeEquilibria(SlowdownChain chain, Ranking ranking, string policyName)
    {
        var equilibria = new SlowdownFluidModel(chain, ranking).Equilibria();
        var alternatives = MessageText.Or(equilibria.Select(headCounts => Describe(chain, headCounts)));
        var description = $"Under {policyName}, the head counts by class settle at {alternatives}.";

        var canTip = equilibria.Count > 1 && HasQueue(chain, equilibria[^1]);
        return canTip ? $"{description} The unit can tip into lasting congestion." : description;
    }

    private static string Describe(SlowdownChain chain, double[] headCounts)
    {
        var listed = string.Join(", ", headCounts.Select(count => $"{count:0.#}"));
        return HasQueue(chain, headCounts) ? $"({listed}) with a queue" : $"({listed})";
    }

    private static bool HasQueue(SlowdownChain chain, double[] headCounts) => headCounts.Sum() > chain.Beds + 0.5;
}

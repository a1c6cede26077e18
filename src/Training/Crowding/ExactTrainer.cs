using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Crowding;

/// <summary>Finds the best order of the classes in every state of a small Markov model, by policy iteration.</summary>
internal sealed class ExactTrainer : ITrainer
{
    private const double MaxWork = 1e10;

    public string Policy => "exact";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        var chain = new SlowdownChain(unit);
        RequireSolvable(chain);

        var model = new ExactModel(chain);
        var actions = model.Tabulate(Rankings.ListedOrder);
        var optimum = model.Optimise(actions);
        context.Note($"The least possible cost is {optimum.Cost:G5} an hour.");

        var policy = model.ToPolicy(actions);
        SlowdownWarnings.Report(chain, policy, Rankings.Of(policy), context);
        return policy;
    }

    private static void RequireSolvable(SlowdownChain chain)
    {
        if (chain.WhyInexact() is { } reason)
            throw new PolicyNotApplicableException($"{reason}, so it is no Markov model; use adp.");

        if (ExactModel.Work(chain) > MaxWork)
        {
            throw new PolicyNotApplicableException(
                $"it has {StateSpace.Size(chain):N0} states, too many to solve; set lower limits, or use adp.");
        }
    }
}

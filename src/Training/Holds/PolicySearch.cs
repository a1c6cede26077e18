using Hospital.Policies.Holds;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;

namespace Hospital.Training.Holds;

/// <summary>Keeps the best of the policies that it is shown, each of which meets the same simulated patients.</summary>
internal sealed class PolicySearch
{
    private const int Patients = 400_000;
    private const double StandardErrors = 0.5;
    private const int Runs = 16;

    /// <summary>After each of these numbers of runs, a policy that is no better so far is dropped.</summary>
    private static readonly int[] Stages = [4, 8, Runs];

    private readonly Experiment _experiment;
    private double[] _bestCosts;

    public PolicySearch(Unit unit, BedValuePolicy first, RunContext context)
    {
        _experiment = Experiment.OfSize(unit, Patients, context, Runs);
        Best = first;
        _bestCosts = Costs(first, from: 0, to: Runs);
    }

    public BedValuePolicy Best { get; private set; }

    /// <returns>Whether it is now the best.</returns>
    public bool Try(BedValuePolicy policy)
    {
        double[] costs = [];
        foreach (var runs in Stages)
        {
            costs = [.. costs, .. Costs(policy, costs.Length, runs)];
            var savings = _bestCosts.Zip(costs, (best, own) => best - own).ToList();
            var standardError = MathNet.Numerics.Statistics.Statistics.StandardDeviation(savings) / Math.Sqrt(runs);
            var needed = runs == Runs ? StandardErrors * standardError : -StandardErrors * standardError;
            if (savings.Average() <= needed)
                return false;
        }

        Best = policy;
        _bestCosts = costs;
        return true;
    }

    private double[] Costs(BedValuePolicy policy, int from, int to)
    {
        return [.. _experiment.Context.InParallel(to - from, index => _experiment.RunOne(from + index, policy, _experiment.Context.Staffing).Cost)];
    }
}

using System.Collections.Immutable;
using Hospital.Policies.Holds;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using MathNet.Numerics.Statistics;

namespace Hospital.Training.Holds;

/// <summary>Keeps the best of the policies that it is shown, each of which meets the same simulated patients.</summary>
/// <remarks>Keeping the wait limits comes before cost.</remarks>
internal sealed class PolicySearch
{
    // A unit's costs swing over the time of a stay, and its choices are few beside its patients. So long stays need longer runs.
    private const double StaysToSimulate = 5000;
    private const int MinPatients = 400_000;
    private const int MaxPatients = 1_600_000;
    private const int RoughPatients = 100_000;
    private const int Runs = 16;

    /// <summary>A saving counts, and a policy is dropped early, only by this many standard errors.</summary>
    private const double StandardErrors = 0.5;

    /// <summary>After each of these numbers of runs, a policy that is doing worse is dropped.</summary>
    private static readonly int[] EarlyLooks = [4, 8];

    private readonly Experiment _experiment;
    private ImmutableArray<RunResult> _bestRuns;

    public PolicySearch(Unit unit, BedValuePolicy first, RunContext context)
    {
        var patients = Math.Clamp(StaysToSimulate * unit.Classes.Sum(patientClass => patientClass.Load()), MinPatients, MaxPatients);
        _experiment = Experiment.OfSize(unit, context.IsRough ? RoughPatients : patients, context, Runs);
        Best = first;
        _bestRuns = RunOn(first, done: [], Runs);
    }

    public BedValuePolicy Best { get; private set; }

    /// <returns>Whether it is now the best.</returns>
    public bool Try(BedValuePolicy policy)
    {
        var bestOverLimit = MinutesOverLimit(_bestRuns);
        ImmutableArray<RunResult> runs = [];
        foreach (var count in EarlyLooks)
        {
            runs = RunOn(policy, runs, count);
            if (bestOverLimit == 0 && !SavesMoreThan(-StandardErrors, runs))
                return false;
        }

        runs = RunOn(policy, runs, Runs);
        var overLimit = MinutesOverLimit(runs);
        var isBetter = overLimit == bestOverLimit ? SavesMoreThan(StandardErrors, runs) : overLimit < bestOverLimit;
        if (!isBetter)
            return false;

        Best = policy;
        _bestRuns = runs;
        return true;
    }

    private double MinutesOverLimit(ImmutableArray<RunResult> runs) => Math.Max(0, WaitLimits.ExcessMinutes(_experiment.Unit, runs));

    private bool SavesMoreThan(double standardErrors, ImmutableArray<RunResult> runs)
    {
        var savings = _bestRuns.Zip(runs, (best, own) => best.Cost - own.Cost).ToList();
        return savings.Average() > standardErrors * savings.StandardDeviation() / Math.Sqrt(savings.Count);
    }

    /// <summary>Adds to the runs that are done, until there are so many.</summary>
    private ImmutableArray<RunResult> RunOn(BedValuePolicy policy, ImmutableArray<RunResult> done, int count)
    {
        var context = _experiment.Context;
        var more = context.InParallel(count - done.Length, index => _experiment.RunOne(done.Length + index, policy, context.Staffing));
        return [.. done, .. more];
    }
}

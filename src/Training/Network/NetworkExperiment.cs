using System.Collections.Immutable;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Training.Network;

/// <summary>Independent runs of connected units. Whatever the policies and the beds, the same patients come with the same needs.</summary>
/// <param name="Network">Every unit has a model.</param>
/// <param name="Hours">Measured in each run.</param>
/// <param name="WarmupHours">Before those.</param>
/// <param name="Runs">How many.</param>
/// <param name="Context">The seed and the threads.</param>
internal sealed record NetworkExperiment(UnitNetwork Network, double Hours, double WarmupHours, int Runs, RunContext Context)
{
    public static double UsualWarmup(UnitNetwork network) => network.Units.Max(Experiment.UsualWarmup);

    /// <returns>By unit, and then by run.</returns>
    public ImmutableArray<ImmutableArray<RunResult>> Run(IReadOnlyList<UnitPolicies> policies, Action<double>? progress = null)
    {
        var finished = 0;
        var byRun = Context.InParallel(Runs, run =>
        {
            var result = new NetworkSimulation(Network, policies, Seeds.Derive(Context.Seed, run)).Measure(WarmupHours, Hours);
            var finishedSoFar = Interlocked.Increment(ref finished);
            progress?.Invoke((double)finishedSoFar / Runs);
            return result;
        });
        return [.. Network.Units.Select((_, unit) => byRun.Select(run => run[unit]).ToImmutableArray())];
    }
}

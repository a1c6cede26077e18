using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Training.Statistics;

namespace Hospital.Training.Simulation;

/// <summary>How far simulated waits are from their limits, for a trainer that searches for a policy within them.</summary>
internal static class WaitLimits
{
    /// <summary>The minutes by which the worst class's mean wait is over its limit; negative where every limit holds.</summary>
    /// <param name="unit">The unit.</param>
    /// <param name="runs">Its runs under one policy.</param>
    /// <param name="caution">The share of the interval's half width that is added to each wait.</param>
    public static double ExcessMinutes(Unit unit, ImmutableArray<RunResult> runs, double caution = 0)
    {
        var worst = double.NegativeInfinity;
        foreach (var (patientClass, patients) in unit.Classes.Index())
        {
            if (patients.MeanWaitLimitMinutes is { } limit)
                worst = Math.Max(worst, MeanWaitMinutes(runs, patientClass, caution) - limit);
        }

        return worst;
    }

    /// <summary>A class's mean wait in minutes; infinite if it hardly ever gets a bed.</summary>
    public static double MeanWaitMinutes(ImmutableArray<RunResult> runs, int patientClass, double caution = 0)
    {
        var classRuns = runs.Select(run => run.Classes[patientClass]).ToList();
        if (SimulationReport.IsStarved(classRuns))
            return double.PositiveInfinity;

        var wait = Estimate.Of(classRuns.Select(run => run.WaitMinutes));
        return wait.Mean + (caution * wait.HalfWidth);
    }
}

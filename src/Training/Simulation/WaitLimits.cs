using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Training.Statistics;

namespace Hospital.Training.Simulation;

internal static class WaitLimits
{
    /// <summary>The minutes by which the worst class's mean wait is over its limit; negative where every limit holds.</summary>
    /// <param name="unit">The unit.</param>
    /// <param name="runs">Its runs under one policy.</param>
    /// <param name="caution">The share of the interval's half width that is added to each wait.</param>
    public static double Excess(Unit unit, ImmutableArray<RunResult> runs, double caution = 0) =>
        unit.Classes.Select((c, index) => Wait(runs, index, caution) - c.MeanWaitLimitMinutes).Max() ?? double.NegativeInfinity;

    /// <summary>A class's mean wait in minutes; infinite if it hardly ever gets a bed.</summary>
    public static double Wait(ImmutableArray<RunResult> runs, int patientClass, double caution = 0)
    {
        var own = runs.Select(run => run.Classes[patientClass]).ToList();
        var wait = Estimate.Of(own.Select(run => run.WaitMinutes));
        return SimulationReport.IsStarved(own) ? double.PositiveInfinity : wait.Mean + (caution * wait.HalfWidth);
    }
}

using System.Collections.Immutable;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Training.Network;

/// <summary>Reports on one of several connected units, with a summary of them all.</summary>
internal static class NetworkReport
{
    /// <param name="network">The units.</param>
    /// <param name="shown">The index of the one whose classes are shown.</param>
    /// <param name="runs">By unit, and then by run.</param>
    public static SimulationReport Of(UnitNetwork network, int shown, ImmutableArray<ImmutableArray<RunResult>> runs)
    {
        var reports = network.Units.Zip(runs, SimulationReport.Of).ToList();
        var units = new OrderedDictionary<string, UnitReport>();
        var warnings = new List<string>();
        foreach (var (index, unit) in network.Units.Index())
        {
            units.Add(unit.Id, Summarise(reports[index], runs[index]));
            warnings.AddRange(reports[index].Warnings.Select(warning => $"Unit {unit.Id}: {warning}"));
        }

        return reports[shown] with { Units = units, Warnings = warnings };
    }

    private static UnitReport Summarise(SimulationReport report, ImmutableArray<RunResult> runs)
    {
        return new UnitReport(
            report.Patients,
            report.Cost,
            report.Occupancy,
            Waiting: Total(run => run.Waiting),
            InBed: Total(run => run.InBed),
            Boarding: Total(run => run.Boarding ?? 0),
            WaitMinutes: Mean(run => run.WaitMinutes, weight: run => run.Seen),
            LeftShare: Mean(run => run.LeftShare, weight: run => run.Came),
            report.BlockedBeds);

        Estimate Total(Func<ClassRun, double> figure) => Estimate.Of(runs.Select(run => run.Classes.Sum(figure)));

        Estimate Mean(Func<ClassRun, double> figure, Func<ClassRun, double> weight) =>
            Estimate.Of(runs.Select(run => WeightedMean(run.Classes, figure, weight)));
    }

    private static double WeightedMean(ImmutableArray<ClassRun> classes, Func<ClassRun, double> figure, Func<ClassRun, double> weight)
    {
        var known = classes.Where(run => double.IsFinite(figure(run))).ToList();
        return known.Sum(run => figure(run) * weight(run)) / known.Sum(weight);
    }
}

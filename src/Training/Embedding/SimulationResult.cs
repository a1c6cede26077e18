using System.Collections.ObjectModel;
using Hospital.Training.Simulation;

namespace Hospital;

/// <summary>A simulated unit, over all runs. It is as true as the site's model, and no evidence about real patients.</summary>
public sealed class SimulationResult
{
    internal SimulationResult(SimulationReport report, IReadOnlyList<string> notes)
    {
        Patients = report.Patients;
        CostPerHour = new EstimatedMean(report.Cost);
        Occupancy = EstimatedMean.OrNull(report.Occupancy);
        Warnings = report.Warnings;
        Notes = notes;

        var classes = new OrderedDictionary<string, SimulatedClass>();
        foreach (var (id, figures) in report.Classes)
            classes.Add(id, new SimulatedClass(figures));

        Classes = new ReadOnlyDictionary<string, SimulatedClass>(classes);
    }

    /// <summary>All who came in the measured time, over all runs.</summary>
    public long Patients { get; }

    /// <summary>By the classes' <c>cost</c>, which only weighs one wait against another.</summary>
    public EstimatedMean CostPerHour { get; }

    /// <summary>The share of the beds in use, from 0 to 1; null where beds have no limit.</summary>
    public EstimatedMean? Occupancy { get; }

    /// <summary>By id, most urgent first.</summary>
    public IReadOnlyDictionary<string, SimulatedClass> Classes { get; }

    /// <summary>Why the figures may mislead: a queue without bound, a starved class, a policy that gave way. Read these first.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What training found, such as the winner of the race that <c>auto</c> asks for.</summary>
    public IReadOnlyList<string> Notes { get; }
}

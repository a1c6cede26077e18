using System.Collections.Immutable;
using Hospital.Training.Simulation;

namespace Hospital.Training.Gate;

/// <summary>How a policy did, in independent samples: simulated runs, or blocks of a history.</summary>
/// <remarks>Two policies are compared sample by sample, so each sample must hold the same patients under both.</remarks>
/// <param name="HourlyCost">By sample.</param>
/// <param name="Classes">In listed order.</param>
internal sealed record PolicyEvidence(ImmutableArray<double> HourlyCost, ImmutableArray<ClassEvidence> Classes)
{
    /// <summary>How far the method itself may be out in the hourly cost, however many samples there are.</summary>
    public double CostError { get; init; }

    /// <summary>Why the policy gave way to today's practice, if it ever did.</summary>
    public string? Fault { get; init; }

    /// <summary>A queue outgrew the simulator, so a sample was cut short.</summary>
    public bool Overflowed { get; init; }

    public static PolicyEvidence Of(ImmutableArray<RunResult> runs)
    {
        var costs = runs.Select(run => run.Cost);
        var classes = Enumerable.Range(0, runs[0].Classes.Length).Select(patientClass => ClassEvidence.Of(runs, patientClass));
        return new PolicyEvidence([.. costs], [.. classes])
        {
            Fault = RunResult.FirstFault(runs),
            Overflowed = runs.Any(run => run.Overflowed),
        };
    }
}

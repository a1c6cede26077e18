using System.Collections.Immutable;

namespace Hospital.Training.Simulation;

/// <summary>What one run measured.</summary>
/// <param name="Classes">In listed order.</param>
/// <param name="MovesPerShift">The nurses whom a plan placed away from the usual split.</param>
/// <param name="Fault">Why a policy gave way to today's practice, if one ever did.</param>
/// <param name="Overflowed">The queue outgrew the simulator, and the run was ended there.</param>
internal sealed record RunResult(ImmutableArray<ClassRun> Classes, double MovesPerShift, string? Fault, bool Overflowed)
{
    /// <summary>The mean number of free beds that nobody could have for who was in their rooms; null where beds are counted.</summary>
    public double? BlockedBeds { get; init; }

    /// <summary>For each hour.</summary>
    public double Cost => Classes.Sum(classRun => classRun.Cost);

    /// <summary>The mean head count.</summary>
    public double InBed => Classes.Sum(classRun => classRun.InBed);

    public static string? FirstFault(IEnumerable<RunResult> runs) => runs.FirstOrDefault(run => run.Fault is not null)?.Fault;
}

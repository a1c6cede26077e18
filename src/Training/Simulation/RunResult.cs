using System.Collections.Immutable;

namespace Hospital.Training.Simulation;

/// <summary>What one run measured.</summary>
/// <param name="Classes">In listed order.</param>
/// <param name="MovesPerShift">The nurses whom a plan placed away from the usual split.</param>
/// <param name="Fault">Why a policy gave way to today's practice, if one ever did.</param>
/// <param name="Overflowed">The queue outgrew the simulator, and the run was ended there.</param>
internal sealed record RunResult(ImmutableArray<ClassRun> Classes, double MovesPerShift, string? Fault, bool Overflowed)
{
    public double Cost => Classes.Sum(c => c.Cost);
}

/// <summary>One class in one run. Costs and head counts are averages over time. A figure over nobody is not a number.</summary>
internal sealed record ClassRun
{
    public required long Came { get; init; }

    public required long Seen { get; init; }

    public required double Cost { get; init; }

    public required double Waiting { get; init; }

    public required double FirstHalfWaiting { get; init; }

    public required double InBed { get; init; }

    public required double WaitMinutes { get; init; }

    public required double Wait90Minutes { get; init; }

    public required double WithinTargetShare { get; init; }

    public required double LeftShare { get; init; }

    public required double BlockedShare { get; init; }
}

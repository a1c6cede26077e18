using System.Collections.Immutable;
using Hospital.Training.Simulation;

namespace Hospital.Training.Gate;

/// <summary>How one class did under a policy. Each list has a value for every sample; a figure over nobody is not a number.</summary>
internal sealed record ClassEvidence
{
    /// <summary>In all samples together.</summary>
    public required long Came { get; init; }

    /// <summary>Those who got a bed, in all samples together.</summary>
    public required long Seen { get; init; }

    /// <summary>The mean over those who got a bed and those who still waited at the end, so that neglect cannot shorten it.</summary>
    public required ImmutableArray<double> WaitMinutes { get; init; }

    /// <summary>How far the method itself may be out in that mean, however many samples there are.</summary>
    public double WaitErrorMinutes { get; init; }

    public required ImmutableArray<double> LeftShare { get; init; }

    public required ImmutableArray<double> BlockedShare { get; init; }

    /// <summary>Hardly any got a bed, or, however few came, none did.</summary>
    public bool IsStarved => SimulationReport.IsStarved(Came, Seen) || (Came > 0 && Seen == 0);

    public static ClassEvidence Of(ImmutableArray<RunResult> runs, int patientClass)
    {
        var classRuns = runs.Select(run => run.Classes[patientClass]).ToList();
        return new ClassEvidence
        {
            Came = classRuns.Sum(run => run.Came),
            Seen = classRuns.Sum(run => run.Seen),
            WaitMinutes = [.. classRuns.Select(run => run.WaitSoFarMinutes)],
            LeftShare = [.. classRuns.Select(run => run.LeftShare)],
            BlockedShare = [.. classRuns.Select(run => run.BlockedShare)],
        };
    }
}

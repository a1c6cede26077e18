using Hospital.Training.Simulation;

namespace Hospital;

/// <summary>A class of patients in a <see cref="SimulationResult"/>.</summary>
public sealed class SimulatedClass
{
    internal SimulatedClass(ClassReport report)
    {
        Waiting = new EstimatedMean(report.Waiting);
        InBed = new EstimatedMean(report.InBed);
        WaitMinutes = new EstimatedMean(report.WaitMinutes);
        Wait90Minutes = new EstimatedMean(report.Wait90Minutes);
        WithinTargetShare = EstimatedMean.OrNull(report.WithinTargetShare);
        LeftShare = new EstimatedMean(report.LeftShare);
    }

    /// <summary>The number who wait, on average over time.</summary>
    public EstimatedMean Waiting { get; }

    /// <summary>The number in a bed, on average over time.</summary>
    public EstimatedMean InBed { get; }

    /// <summary>The mean wait of those who got a bed; 0 if nobody did.</summary>
    public EstimatedMean WaitMinutes { get; }

    /// <summary>The 90th percentile of the same waits.</summary>
    public EstimatedMean Wait90Minutes { get; }

    /// <summary>The share who got a bed within <c>targetMinutes</c>, from 0 to 1; null for a class with no target.</summary>
    public EstimatedMean? WithinTargetShare { get; }

    /// <summary>The share who left without a bed, from 0 to 1.</summary>
    public EstimatedMean LeftShare { get; }
}

using Hospital.Training.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>One class under one policy. Waits are over those who got a bed, and changes are from the simulated practice.</summary>
internal sealed record ClassEffect(
    Estimate WaitMinutes, Estimate LeftShare, Estimate? WithinTargetShare, Estimate WaitChangeMinutes, Estimate LeftShareChange)
{
    /// <summary>Of those who got a bed; null where no overflow is allowed, or the history does not show it.</summary>
    public Estimate? OverflowShare { get; init; }

    public Estimate? OverflowShareChange { get; init; }
}

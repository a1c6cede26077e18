using Hospital.Training.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>One class under one policy. Waits are over those who got a bed, and changes are from the simulated practice.</summary>
internal sealed record ClassEffect(
    Estimate WaitMinutes, Estimate LeftShare, Estimate? WithinTargetShare, Estimate WaitChangeMinutes, Estimate LeftShareChange);

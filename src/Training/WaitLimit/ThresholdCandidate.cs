using Hospital.Policies.Priority;

namespace Hospital.Training.WaitLimit;

/// <summary>A threshold policy, and its cost for each hour.</summary>
internal sealed record ThresholdCandidate(ThresholdPolicy Policy, double Cost);

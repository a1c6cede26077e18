using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Training.Practice;

/// <summary>A policy, and the unit whose guardrails it runs under.</summary>
internal sealed record CandidatePolicy(string Name, Unit Unit, IPriorityPolicy Priority);

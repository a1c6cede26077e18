using Hospital.Training.Statistics;

namespace Hospital.Training.Racing;

/// <summary>A race as it is stored in a policy file and shown to the user.</summary>
/// <param name="Incumbent">Its name.</param>
/// <param name="Passed">The best challenger may replace it.</param>
/// <param name="Why">In a sentence or two.</param>
/// <param name="Field">Every policy that was entered.</param>
internal sealed record RaceReport(string Incumbent, bool Passed, string Why, IReadOnlyList<CandidateResult> Field);

/// <summary>How one policy fared. Its cost is from the last stage that it ran in.</summary>
internal sealed record CandidateResult(string Name, Estimate? Cost, string Outcome);

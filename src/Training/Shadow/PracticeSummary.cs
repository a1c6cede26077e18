namespace Hospital.Training.Shadow;

/// <summary>The rule that staff follow, as it was fitted on the earlier history.</summary>
/// <param name="Description">In a few sentences.</param>
/// <param name="Agreement">The share of the judged choices in which it names the class that staff took; null with no choices.</param>
/// <param name="Choices">How many those were.</param>
internal sealed record PracticeSummary(string Description, double? Agreement, int Choices);

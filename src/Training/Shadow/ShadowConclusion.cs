namespace Hospital.Training.Shadow;

/// <param name="Code"><c>untrusted</c>, <c>unchecked</c>, <c>unjudged</c>, <c>no-gain</c>, <c>wait-limit</c> or <c>gain</c>.</param>
/// <param name="Headline">In plain words.</param>
/// <param name="Details">Why, and who would wait longer.</param>
internal sealed record ShadowConclusion(string Code, string Headline, IReadOnlyList<string> Details);

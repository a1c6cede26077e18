namespace Hospital.Policies.Sites;

/// <summary>The part of a class's patients who have a need, or are of a cohort.</summary>
/// <param name="Name">The need or the cohort, in any case.</param>
/// <param name="Fraction">From 0 to 1.</param>
internal readonly record struct Share(string Name, double Fraction);

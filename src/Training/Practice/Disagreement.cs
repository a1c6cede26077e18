namespace Hospital.Training.Practice;

/// <summary>Staff admitted one class where the policy would have taken another, so many times.</summary>
internal sealed record Disagreement(string Admitted, string Advised, int Count);

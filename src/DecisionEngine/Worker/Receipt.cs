namespace Hospital.DecisionEngine.Worker;

/// <summary>What became of a submitted event.</summary>
/// <param name="Outcome">Whether it was applied.</param>
/// <param name="Cause">Why it was rejected, if it was.</param>
public sealed record Receipt(Outcome Outcome, string? Cause = null)
{
    internal static readonly Receipt Stored = new(Outcome.Stored);
    internal static readonly Receipt Duplicate = new(Outcome.Duplicate);
}

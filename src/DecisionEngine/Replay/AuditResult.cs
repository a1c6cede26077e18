namespace Hospital.DecisionEngine.Replay;

/// <summary>What an <see cref="Audit"/> found.</summary>
/// <param name="Entries">Journal entries read.</param>
/// <param name="Decisions">Stored decisions.</param>
/// <param name="NotRecomputed">Those made under other rules, or in a unit that ran a custom policy which this program lacks.</param>
/// <param name="Differing">Decisions that differ, that are stored but not recomputed, or the reverse.</param>
/// <param name="Differences">The first few, in words.</param>
internal sealed record AuditResult(long Entries, long Decisions, long NotRecomputed, long Differing, IReadOnlyList<string> Differences)
{
    /// <summary>A sentence for each cause, with its count.</summary>
    public IReadOnlyList<string> WhyNotRecomputed { get; init; } = [];
}

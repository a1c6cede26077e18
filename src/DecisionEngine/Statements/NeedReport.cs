using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>All that one source says of a patient's needs, or of their cohort, at one time.</summary>
/// <param name="Source">The field or the observation, as the site file names it.</param>
/// <param name="IsCohort">Otherwise it is of needs.</param>
/// <param name="Words">Each declared by the site or <c>unknown</c>, sorted, and never the sender's code. There may be none.</param>
/// <param name="At">When it was observed, or else when the message was written.</param>
internal sealed record NeedReport(string Source, bool IsCohort, IReadOnlyList<string> Words, Instant At)
{
    /// <summary>The source of what came as event JSON.</summary>
    public const string Events = "event JSON";

    /// <summary>The message says when it was observed. Otherwise it may only repeat an old one.</summary>
    public bool IsDated { get; init; }

    /// <summary>It was recorded in error.</summary>
    public bool IsWithdrawn { get; init; }

    public static string[] Sorted(IEnumerable<string> words) => [.. words.Distinct().Order(StringComparer.Ordinal)];

    public bool HasWordsOf(NeedReport? other) => other is not null && Words.SequenceEqual(other.Words);
}

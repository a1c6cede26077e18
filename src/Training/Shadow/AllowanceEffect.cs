using Hospital.Training.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>What allowing holds and overflow would be worth. Its properties are fields of <c>shadow --json</c>.</summary>
/// <param name="Headline">In plain words.</param>
/// <param name="Details">Who would wait longer and who less; or why this history cannot say.</param>
internal sealed record AllowanceEffect(string Headline, IReadOnlyList<string> Details)
{
    /// <summary>The history can say.</summary>
    public bool Supported => Effect is not null;

    /// <summary>It passes the gate against today's practice, and against the same policy with no allowance.</summary>
    public bool Worthwhile { get; init; }

    /// <summary>Of <c>bed-value</c> with the allowance, against today's practice.</summary>
    public PolicyEffect? Effect { get; init; }

    /// <summary>The part of its change in cost that the same order would not give without the allowance.</summary>
    public Estimate? OwnCostChange { get; init; }

    /// <summary>What would allow it.</summary>
    public IReadOnlyList<string>? SiteFileLines { get; init; }
}

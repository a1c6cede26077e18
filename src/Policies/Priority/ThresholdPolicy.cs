using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Serves the other classes first while a head count is low, and those with a wait limit once it is high.</summary>
/// <param name="Limited">By class, whether it has a wait limit.</param>
/// <param name="On">The head count.</param>
/// <param name="Level">
/// Above it the limited classes go first. Its fraction is the chance that the others still do at the next whole number.
/// </param>
internal sealed record ThresholdPolicy(ImmutableArray<bool> Limited, ThresholdBasis On, double Level) : IPriorityPolicy
{
    public bool Fits(Unit unit) => Limited.Length == unit.Classes.Length && Level >= 0;

    public bool Counts(int patientClass) => On == ThresholdBasis.Total || Limited[patientClass] == (On == ThresholdBasis.Urgent);

    public double ChanceLimitedFirst(int count) => Math.Clamp(count - Level, 0, 1);

    public void Score(in PriorityInput census, Span<double> scores)
    {
        var limitedFirst = LimitedFirst(census);
        for (var c = 0; c < scores.Length; c++)
            scores[c] = Limited[c] == limitedFirst ? 1 : 0;
    }

    public string Explain(in PriorityInput census, int patientClass) => (Limited[patientClass], LimitedFirst(census)) switch
    {
        (true, true) => $"{census.Name(patientClass)} goes ahead now, to keep within its wait limit.",
        (true, false) => $"It is quiet enough for {census.Name(patientClass)} to wait within its limit.",
        (false, true) => "Behind those whose wait limit is at risk.",
        (false, false) => "Goes ahead while no wait limit is at risk.",
    };

    private bool LimitedFirst(in PriorityInput census)
    {
        var count = 0;
        for (var c = 0; c < Limited.Length; c++)
            count += Counts(c) ? census.Present(c) : 0;
        return census.Chance < ChanceLimitedFirst(count);
    }
}

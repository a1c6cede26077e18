using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Serves the other classes first while a head count is low, and those with a wait limit once it is high.</summary>
/// <param name="Limited">By class, whether it has a wait limit.</param>
/// <param name="On">Whose head count is watched.</param>
/// <param name="Level">
/// Above it the limited classes go first. Its fraction is the chance that the others still do at the next whole number.
/// </param>
internal sealed record ThresholdPolicy(ImmutableArray<bool> Limited, ThresholdBasis On, double Level) : IPriorityPolicy
{
    public bool Fits(Unit unit) => Limited.Length == unit.Classes.Length && Level >= 0;

    /// <summary>Whether a class's patients are part of the head count.</summary>
    public bool IsCounted(int patientClass) => On switch
    {
        ThresholdBasis.Total => true,
        ThresholdBasis.Urgent => Limited[patientClass],
        _ => !Limited[patientClass],
    };

    public double ChanceLimitedFirst(int count) => Math.Clamp(count - Level, 0, 1);

    public void Score(in PriorityInput input, Span<double> scores)
    {
        var limitedFirst = LimitedGoFirst(input);
        for (var c = 0; c < scores.Length; c++)
            scores[c] = Limited[c] == limitedFirst ? 1 : 0;
    }

    public string Explain(in PriorityInput input, int patientClass)
    {
        var limitedFirst = LimitedGoFirst(input);
        if (!Limited[patientClass])
            return limitedFirst ? "Behind those whose wait limit is at risk." : "Goes ahead while no wait limit is at risk.";

        var name = input.Name(patientClass);
        if (limitedFirst)
            return $"{name} goes ahead now, to keep within its wait limit.";

        return $"It is quiet enough for {name} to wait within its limit.";
    }

    private bool LimitedGoFirst(in PriorityInput input)
    {
        var headCount = 0;
        for (var c = 0; c < Limited.Length; c++)
        {
            if (IsCounted(c))
                headCount += input.Present(c);
        }

        return input.Chance < ChanceLimitedFirst(headCount);
    }
}

using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>A patient's priority grows with their wait, at their class's rate.</summary>
/// <param name="Rates">By class, each above 0. Only their ratios matter.</param>
internal sealed record AccumulatingPolicy(ImmutableArray<double> Rates) : IPriorityPolicy
{
    public int ReviewMinutes => 5;

    public bool Fits(Unit unit) => Rates.Length == unit.Classes.Length && Rates.All(rate => rate > 0);

    public void Score(in PriorityInput input, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = Rates[c] * Math.Max(0, input.LongestWaitHours(c));
    }

    public string Explain(in PriorityInput input, int patientClass)
    {
        var relativeRate = Rates[patientClass] / Rates.Min();
        return $"By time waited; each minute counts {relativeRate:0.#} for {input.Name(patientClass)} patients.";
    }
}

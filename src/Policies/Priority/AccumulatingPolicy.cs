using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>A patient's priority grows with their wait, at their class's rate.</summary>
internal sealed record AccumulatingPolicy(ImmutableArray<double> Rates) : IPriorityPolicy
{
    public int ReviewMinutes => 5;

    public bool Fits(Unit unit) => Rates.Length == unit.Classes.Length && Rates.All(rate => rate > 0);

    public void Score(in PriorityInput census, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = Rates[c] * Math.Max(0, census.LongestWaitHours(c));
    }

    public string Explain(in PriorityInput census, int patientClass) =>
        $"By time waited; each minute counts {Rates[patientClass] / Rates.Min():0.#} for {census.Name(patientClass)} patients.";
}

using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Puts first the class whose cost of waiting a bed clears fastest, as crowded as it now is.</summary>
/// <param name="Rates">By class, then by the number present: cost times discharge rate (h f(x)). The last holds from there on.</param>
/// <param name="TimesPresent">Multiplies by the number present, which makes it the max-pressure rule.</param>
internal sealed record StateCMuPolicy(ImmutableArray<ImmutableArray<double>> Rates, bool TimesPresent) : IHeadCountPolicy
{
    public bool Fits(Unit unit) => Rates.Length == unit.Classes.Length && Rates.All(rates => !rates.IsEmpty);

    public void Score(in PriorityInput input, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
        {
            var present = input.Present(c);
            var rate = Rates[c][Math.Min(present, Rates[c].Length - 1)];
            var score = TimesPresent ? rate * present : rate;
            scores[c] = QueueLengthRules.LaterOnTie(score, c);
        }
    }

    public string Explain(in PriorityInput input, int patientClass) =>
        $"{input.Name(patientClass)}: by the waiting that a bed saves with {input.Present(patientClass)} of them here.";
}

using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>The benchmark rules of Dong, Görgülü and Sarhangian, which give a tie to the later class.</summary>
internal static class QueueLengthRules
{
    public static double LaterOnTie(double score, int patientClass) => score + (1e-12 * patientClass * (1 + Math.Abs(score)));
}

internal sealed class ShortestQueuePolicy : IPriorityPolicy
{
    public void Score(in PriorityInput census, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = QueueLengthRules.LaterOnTie(-census.Present(c), c);
    }

    public string Explain(in PriorityInput census, int patientClass) =>
        $"{census.Name(patientClass)}: {census.Present(patientClass)} here. The smallest group goes first.";
}

internal sealed class LongestQueuePolicy : IPriorityPolicy
{
    public void Score(in PriorityInput census, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = QueueLengthRules.LaterOnTie(census.Present(c), c);
    }

    public string Explain(in PriorityInput census, int patientClass) =>
        $"{census.Name(patientClass)}: {census.Present(patientClass)} here. The largest group goes first.";
}

/// <summary>Puts first the class whose cost of waiting a bed clears fastest, as crowded as it now is.</summary>
/// <param name="Rates">By class, then by the number present: cost times discharge rate (h f(x)). The last holds from there on.</param>
/// <param name="TimesPresent">Multiplies by the number present, which makes it the max-pressure rule.</param>
internal sealed record StateCMuPolicy(ImmutableArray<ImmutableArray<double>> Rates, bool TimesPresent) : IPriorityPolicy
{
    public bool Fits(Unit unit) => Rates.Length == unit.Classes.Length && Rates.All(rates => !rates.IsEmpty);

    public void Score(in PriorityInput census, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
        {
            var present = census.Present(c);
            scores[c] = QueueLengthRules.LaterOnTie(Rates[c][Math.Min(present, Rates[c].Length - 1)] * (TimesPresent ? present : 1), c);
        }
    }

    public string Explain(in PriorityInput census, int patientClass) =>
        $"{census.Name(patientClass)}: by the waiting that a bed saves with {census.Present(patientClass)} of them here.";
}

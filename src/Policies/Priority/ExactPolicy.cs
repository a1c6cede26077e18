using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>The best order of the classes in every state of a small unit, looked up.</summary>
/// <param name="Most">By class, the largest head count in the table. A larger one is taken as this.</param>
/// <param name="Beds">The unit's beds, or 0 where it does not matter who holds them.</param>
/// <param name="Places">For each state, one digit for each class: its place, from 0.</param>
internal sealed record ExactPolicy(ImmutableArray<int> Most, int Beds, string Places) : IPriorityPolicy
{
    public static double States(ImmutableArray<int> most, int beds) =>
        most.Aggregate(Math.Pow(beds + 1, most.Length - 1), (states, count) => states * (count + 1));

    /// <summary>Head counts, then the beds of every class but the last, which holds the rest.</summary>
    public static int StateOf(ImmutableArray<int> most, int beds, ReadOnlySpan<int> present, ReadOnlySpan<int> inBed)
    {
        var state = 0;
        for (var c = 0; c < most.Length; c++)
            state = (state * (most[c] + 1)) + Math.Min(present[c], most[c]);
        for (var c = 0; beds > 0 && c < most.Length - 1; c++)
            state = (state * (beds + 1)) + Math.Min(inBed[c], beds);
        return state;
    }

    public bool Fits(Unit unit) => Most.Length == unit.Classes.Length && Places.Length == States(Most, Beds) * Most.Length;

    public void Score(in PriorityInput census, Span<double> scores)
    {
        Span<int> present = stackalloc int[scores.Length];
        for (var c = 0; c < scores.Length; c++)
            present[c] = census.Present(c);

        var first = StateOf(Most, Beds, present, census.InBed) * scores.Length;
        for (var c = 0; c < scores.Length; c++)
            scores[c] = -Places[first + c];
    }

    public string Explain(in PriorityInput census, int patientClass) => AdpPolicy.Crowding(census, patientClass);
}

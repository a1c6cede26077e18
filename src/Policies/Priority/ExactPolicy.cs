using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>The best order of the classes in every state of a small unit, looked up.</summary>
/// <param name="Most">By class, the largest head count in the table. A larger one is taken as this.</param>
/// <param name="Beds">The unit's beds, or 0 where it does not matter who holds them.</param>
/// <param name="Places">For each state, one digit for each class: its place in the order, from 0.</param>
internal sealed record ExactPolicy(ImmutableArray<int> Most, int Beds, string Places) : IHeadCountPolicy
{
    /// <summary>The number of states in a table. It is a <see cref="double"/> because a large unit's would overflow.</summary>
    public static double StateCount(ImmutableArray<int> maxPresent, int beds)
    {
        var states = Math.Pow(beds + 1, maxPresent.Length - 1);
        foreach (var count in maxPresent)
            states *= count + 1;

        return states;
    }

    /// <summary>
    /// A state's index in the table. Its digits are the head counts, then the beds of every class but the last, which holds the rest.
    /// </summary>
    public static int StateIndex(ImmutableArray<int> maxPresent, int beds, ReadOnlySpan<int> present, ReadOnlySpan<int> inBed)
    {
        var state = 0;
        for (var c = 0; c < maxPresent.Length; c++)
            state = (state * (maxPresent[c] + 1)) + Math.Min(present[c], maxPresent[c]);

        if (beds <= 0)
            return state;

        for (var c = 0; c < maxPresent.Length - 1; c++)
            state = (state * (beds + 1)) + Math.Min(inBed[c], beds);

        return state;
    }

    public bool Fits(Unit unit) => Most.Length == unit.Classes.Length && Places.Length == StateCount(Most, Beds) * Most.Length;

    public void Score(in PriorityInput input, Span<double> scores)
    {
        Span<int> present = stackalloc int[scores.Length];
        for (var c = 0; c < scores.Length; c++)
            present[c] = input.Present(c);

        var firstDigit = StateIndex(Most, Beds, present, input.InBed) * scores.Length;
        for (var c = 0; c < scores.Length; c++)
            scores[c] = -Places[firstDigit + c];
    }

    public string Explain(in PriorityInput input, int patientClass) => AdpPolicy.ExplainByCrowding(input, patientClass);
}

using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>An order of the classes that training chose, and that never changes.</summary>
/// <param name="Places">By class, from 0 for the first.</param>
internal sealed record FixedOrderPolicy(ImmutableArray<int> Places) : IHeadCountPolicy
{
    /// <param name="firstToLast">Every class once.</param>
    public static FixedOrderPolicy FromOrder(IEnumerable<int> firstToLast)
    {
        var order = firstToLast.ToList();
        var places = Enumerable.Range(0, order.Count).Select(patientClass => order.IndexOf(patientClass));
        return new FixedOrderPolicy([.. places]);
    }

    public bool Fits(Unit unit) => Places.Length == unit.Classes.Length;

    public void Score(in PriorityInput input, Span<double> scores)
    {
        for (var c = 0; c < scores.Length; c++)
            scores[c] = -Places[c];
    }

    public string Explain(in PriorityInput input, int patientClass) =>
        $"{input.Name(patientClass)} is {Places[patientClass] + 1} of {Places.Length} by the waiting that a bed saves.";
}

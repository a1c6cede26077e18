using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Scores each class by a cubic in the head counts, which approximate dynamic programming fitted.</summary>
/// <param name="Most">By class, the largest head count that training saw. A larger one is taken as this.</param>
/// <param name="Beds">The unit's beds, or 0 where it does not matter who holds them.</param>
/// <param name="Weights">By class, then by feature.</param>
internal sealed record AdpPolicy(ImmutableArray<int> Most, int Beds, ImmutableArray<ImmutableArray<double>> Weights) : IPriorityPolicy
{
    public const int MostClasses = 8;

    public int FeatureCount => ((Most.Length + 1) * (Most.Length + 2) * (Most.Length + 3) / 6) + (Beds > 0 ? Most.Length : 0);

    public bool Fits(Unit unit) =>
        unit.Classes.Length is <= MostClasses and var classes && Most.Length == classes && Weights.Length == classes
        && Most.All(most => most > 0) && Weights.All(weights => weights.Length == FeatureCount);

    public void Score(in PriorityInput census, Span<double> scores)
    {
        Span<double> present = stackalloc double[scores.Length];
        for (var c = 0; c < scores.Length; c++)
            present[c] = census.Present(c);
        Score(present, census.InBed, scores);
    }

    public void Score(ReadOnlySpan<double> present, ReadOnlySpan<int> inBed, Span<double> scores)
    {
        Span<double> features = stackalloc double[FeatureCount];
        Features(present, inBed, features);
        for (var c = 0; c < scores.Length; c++)
            scores[c] = Vectors.Dot(Weights[c].AsSpan(), features);
    }

    /// <summary>Every product of up to three head counts, each scaled to run from −1 to 1; then the shares of the beds.</summary>
    public void Features(ReadOnlySpan<double> present, ReadOnlySpan<int> inBed, Span<double> features)
    {
        Span<double> terms = stackalloc double[Most.Length + 1];
        terms[0] = 1;
        for (var c = 0; c < Most.Length; c++)
            terms[c + 1] = (2 * Math.Min(present[c], Most[c]) / Most[c]) - 1;

        var next = 0;
        for (var i = 0; i < terms.Length; i++)
        {
            for (var j = i; j < terms.Length; j++)
            {
                var pair = terms[i] * terms[j];
                for (var k = j; k < terms.Length; k++)
                    features[next++] = pair * terms[k];
            }
        }

        for (var c = 0; Beds > 0 && c < Most.Length; c++)
            features[next++] = (double)inBed[c] / Beds;
    }

    public string Explain(in PriorityInput census, int patientClass) => Crowding(census, patientClass);

    internal static string Crowding(in PriorityInput census, int patientClass) =>
        $"{census.Name(patientClass)}: {census.Present(patientClass)} here. This order keeps crowding lowest from now on.";
}

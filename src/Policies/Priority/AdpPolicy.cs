using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Priority;

/// <summary>Scores each class by a cubic in the head counts, which approximate dynamic programming fitted.</summary>
/// <param name="Most">By class, the largest head count that training saw. A larger one is taken as this.</param>
/// <param name="Beds">The unit's beds, or 0 where it does not matter who holds them.</param>
/// <param name="Weights">By class, then by feature.</param>
internal sealed record AdpPolicy(ImmutableArray<int> Most, int Beds, ImmutableArray<ImmutableArray<double>> Weights) : IHeadCountPolicy
{
    /// <summary>The features grow with the cube of the number of classes.</summary>
    public const int MaxClasses = 8;

    public int FeatureCount => ProductCount + BedShareCount;

    private int ClassCount => Most.Length;

    // The ways to choose three factors, with repeats, from the head counts and the constant 1.
    private int ProductCount => (ClassCount + 1) * (ClassCount + 2) * (ClassCount + 3) / 6;

    private int BedShareCount => Beds > 0 ? ClassCount : 0;

    public bool Fits(Unit unit)
    {
        var classes = unit.Classes.Length;
        if (classes > MaxClasses || Most.Length != classes || Weights.Length != classes)
            return false;

        return Most.All(maxPresent => maxPresent > 0) && Weights.All(weights => weights.Length == FeatureCount);
    }

    public void Score(in PriorityInput input, Span<double> scores)
    {
        Span<double> present = stackalloc double[scores.Length];
        for (var c = 0; c < scores.Length; c++)
            present[c] = input.Present(c);

        Score(present, input.InBed, scores);
    }

    /// <summary>Scores a state of the trainer's model, whose head counts may be fractions.</summary>
    public void Score(ReadOnlySpan<double> present, ReadOnlySpan<int> inBed, Span<double> scores)
    {
        Span<double> features = stackalloc double[FeatureCount];
        WriteFeatures(present, inBed, features);

        for (var c = 0; c < scores.Length; c++)
            scores[c] = Vectors.Dot(Weights[c].AsSpan(), features);
    }

    /// <summary>Writes every product of up to three head counts, each scaled to run from −1 to 1; then the shares of the beds.</summary>
    public void WriteFeatures(ReadOnlySpan<double> present, ReadOnlySpan<int> inBed, Span<double> features)
    {
        Span<double> factors = stackalloc double[ClassCount + 1];
        factors[0] = 1;
        for (var c = 0; c < ClassCount; c++)
            factors[c + 1] = (2 * Math.Min(present[c], Most[c]) / Most[c]) - 1;

        WriteProductsOfThree(factors, features);

        var bedShares = features[ProductCount..];
        for (var c = 0; c < BedShareCount; c++)
            bedShares[c] = (double)inBed[c] / Beds;
    }

    public string Explain(in PriorityInput input, int patientClass) => ExplainByCrowding(input, patientClass);

    internal static string ExplainByCrowding(in PriorityInput input, int patientClass) =>
        $"{input.Name(patientClass)}: {input.Present(patientClass)} here. This order keeps crowding lowest from now on.";

    private static void WriteProductsOfThree(ReadOnlySpan<double> factors, Span<double> products)
    {
        var next = 0;
        for (var i = 0; i < factors.Length; i++)
        {
            for (var j = i; j < factors.Length; j++)
            {
                var pair = factors[i] * factors[j];
                for (var k = j; k < factors.Length; k++)
                    products[next++] = pair * factors[k];
            }
        }
    }
}

using System.Collections.Immutable;

namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>Each class's share of recent arrivals. An arrival counts for less the more that have come since.</summary>
/// <remarks>So the shares of a small unit are as steady as those of a large one, and only slower to change.</remarks>
internal sealed class ClassMix(int classes)
{
    /// <summary>With a shorter memory, shift plans lose more by chasing chance than they gain by following a surge sooner.</summary>
    public const int HalfLifeArrivals = 700;

    private static readonly double Fading = Math.Pow(0.5, 1.0 / HalfLifeArrivals);

    private readonly double[] _weights = new double[classes];

    /// <summary>Takes the next arrival.</summary>
    public void Learn(int patientClass)
    {
        foreach (ref var weight in _weights.AsSpan())
            weight *= Fading;

        _weights[patientClass]++;
    }

    /// <summary>By class; empty until somebody has come.</summary>
    public ImmutableArray<double> Shares()
    {
        var total = _weights.Sum();
        return total > 0 ? [.. _weights.Select(weight => weight / total)] : [];
    }
}

using Hospital.Training.Statistics;

namespace Hospital;

/// <summary>A mean with its 95% confidence interval. That allows for chance, and not for a wrong model.</summary>
public sealed class EstimatedMean
{
    private readonly Estimate _estimate;

    internal EstimatedMean(Estimate estimate) => _estimate = estimate;

    /// <summary>The best estimate.</summary>
    public double Mean => _estimate.Mean;

    /// <summary>The interval's lower end.</summary>
    public double Low => _estimate.Low();

    /// <summary>The interval's upper end.</summary>
    public double High => _estimate.High();

    /// <summary>Such as "12.3 ± 0.4".</summary>
    public override string ToString() => _estimate.Text();

    internal static EstimatedMean? OrNull(Estimate? estimate) => estimate is { } known ? new EstimatedMean(known) : null;
}

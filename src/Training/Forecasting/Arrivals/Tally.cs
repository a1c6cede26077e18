namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>Weighted counts, against what was expected of them.</summary>
/// <param name="Actual">What came.</param>
/// <param name="Expected">What was expected.</param>
/// <param name="Noise">The variance that chance alone gives <paramref name="Actual"/>.</param>
internal readonly record struct Tally(double Actual, double Expected, double Noise)
{
    /// <summary>Keeps the ratio of small counts finite.</summary>
    private const double HalfPatient = 0.5;

    public double LogRatio => Math.Log((Actual + HalfPatient) / (Expected + HalfPatient));

    public static Tally operator +(Tally one, Tally other) =>
        new(one.Actual + other.Actual, one.Expected + other.Expected, one.Noise + other.Noise);

    public static Tally Of(double actual, double expected) => new(actual, expected, Noise: expected);

    public Tally Weighted(double weight) => new(Actual * weight, Expected * weight, Noise * weight * weight);
}

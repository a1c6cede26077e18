using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Hospital.Training.Statistics;

/// <summary>A mean, and half the width of its confidence interval.</summary>
internal readonly record struct Estimate(double Mean, double HalfWidth)
{
    public const double UsualLevel = 0.95;

    /// <summary>Half of an interval at the usual level, in standard errors.</summary>
    private const double UsualZScore = 1.96;

    /// <summary>Anything smaller is written as 0, so that it never shows as -0.00.</summary>
    private const double SmallestShown = 0.005;

    /// <summary>
    /// Student's interval over independent values. Those that are not numbers are left out; one value has no width, and none is 0.
    /// </summary>
    public static Estimate Of(IEnumerable<double> values, double level = UsualLevel)
    {
        var sample = new RunningStatistics(values.Where(double.IsFinite));
        if (sample.Count == 0)
            return default;
        if (sample.Count == 1)
            return new Estimate(sample.Mean, HalfWidth: 0);

        var quantile = StudentT.InvCDF(location: 0, scale: 1, freedom: sample.Count - 1, p: (1 + level) / 2);
        return new Estimate(sample.Mean, quantile * sample.StandardDeviation / Math.Sqrt(sample.Count));
    }

    /// <summary>The normal interval at the usual level, for a figure with many values behind it.</summary>
    public static Estimate FromStandardError(double mean, double standardError) => new(mean, UsualZScore * standardError);

    /// <summary>The first less the second, over runs that met the same patients.</summary>
    public static Estimate Difference<T>(IEnumerable<T> first, IEnumerable<T> second, Func<T, double> figure) =>
        Of(first.Zip(second, (one, other) => figure(one) - figure(other)));

    // Methods, because a property would be written to JSON.
    public double Low() => Mean - HalfWidth;

    public double High() => Mean + HalfWidth;

    /// <summary>With another, independent error, given as a half width too.</summary>
    public Estimate WidenedBy(double error) => this with { HalfWidth = double.Hypot(HalfWidth, error) };

    /// <summary>With as many decimals as its size deserves.</summary>
    public string Text(double scale = 1)
    {
        var format = Math.Abs(scale * Mean) switch
        {
            >= 100 => "N0",
            >= 10 => "N1",
            _ => "N2",
        };
        return $"{Write(scale * Mean, format)} ± {Write(scale * HalfWidth, format)}";
    }

    private static string Write(double value, string format)
    {
        var shown = Math.Abs(value) < SmallestShown ? 0 : value;
        return shown.ToString(format, CultureInfo.InvariantCulture);
    }
}

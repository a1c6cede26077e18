using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Hospital.Training.Statistics;

/// <summary>A mean, and half the width of its 95% interval.</summary>
internal readonly record struct Estimate(double Mean, double HalfWidth)
{
    /// <summary>
    /// Student's interval over independent values. Those that are not numbers are left out; one value has no width, and none is 0.
    /// </summary>
    public static Estimate Of(IEnumerable<double> values, double level = 0.95)
    {
        var sample = new RunningStatistics(values.Where(double.IsFinite));
        return sample.Count switch
        {
            0 => default,
            1 => new Estimate(sample.Mean, 0),
            var n => new Estimate(sample.Mean, StudentT.InvCDF(0, 1, n - 1, (1 + level) / 2) * sample.StandardDeviation / Math.Sqrt(n)),
        };
    }

    /// <summary>The first less the second, over runs that met the same patients.</summary>
    public static Estimate Difference<T>(IEnumerable<T> first, IEnumerable<T> second, Func<T, double> figure) =>
        Of(first.Zip(second, (a, b) => figure(a) - figure(b)));

    public double Low() => Mean - HalfWidth;

    public double High() => Mean + HalfWidth;

    /// <summary>With as many decimals as its size deserves.</summary>
    public string Text(double scale = 1)
    {
        var format = Math.Abs(scale * Mean) switch { >= 100 => "N0", >= 10 => "N1", _ => "N2" };
        return $"{Write(scale * Mean)} ± {Write(scale * HalfWidth)}";

        string Write(double value) => (Math.Abs(value) < 0.005 ? 0 : value).ToString(format, CultureInfo.InvariantCulture);
    }
}

using System.Collections.Immutable;
using MathNet.Numerics.Distributions;

namespace Hospital.Training.Forecasting;

/// <summary>The first three cumulants of a count. Those of independent counts add up.</summary>
internal readonly record struct Moments(double Mean, double Variance, double Third)
{
    private const int MeanDigits = 3;

    /// <summary>Beyond it, the correction for skew would put quantiles out of order.</summary>
    private const double MaxSkew = 1.8;

    /// <summary>Rounding to whole numbers adds this much variance by itself.</summary>
    private const double VarianceOfRounding = 1.0 / 12;

    private const double Negligible = 1e-9;
    private const double DeviationsInRange = 12;

    private static readonly double[] NormalQuantiles =
        [.. Enumerable.Range(0, CountForecast.QuantileCount).Select(quantile => Normal.InvCDF(0, 1, CountForecast.Level(quantile)))];

    public static Moments operator +(Moments one, Moments other) =>
        new(one.Mean + other.Mean, one.Variance + other.Variance, one.Third + other.Third);

    public static Moments operator -(Moments count) => new(-count.Mean, count.Variance, -count.Third);

    public static Moments Exactly(double count) => new(count, 0, 0);

    /// <summary>Binomial.</summary>
    public static Moments OfTrials(int trials, double chance)
    {
        var variance = trials * chance * (1 - chance);
        return new Moments(trials * chance, variance, variance * (1 - (2 * chance)));
    }

    /// <summary>Negative binomial: Poisson, at a rate that is itself in doubt.</summary>
    /// <param name="mean">The rate.</param>
    /// <param name="doubt">Its standard deviation, as a share of it.</param>
    public static Moments OfArrivals(double mean, double doubt)
    {
        var excess = doubt * doubt * mean;
        return new Moments(mean, mean * (1 + excess), mean * (1 + excess) * (1 + (2 * excess)));
    }

    public static Moments Between(Moments one, Moments other, double share) => new(
        double.Lerp(one.Mean, other.Mean, share),
        double.Lerp(one.Variance, other.Variance, share),
        double.Lerp(one.Third, other.Third, share));

    /// <summary>With so many times the variance, and the same skew.</summary>
    public Moments Widened(double factor) => new(Mean, Variance * factor, Third * factor * Math.Sqrt(factor));

    /// <summary>As a count of events from 0 up: binomial, Poisson or negative binomial, whichever has this mean and variance.</summary>
    /// <remarks>Events that are more likely than not, such as announced discharges, fit none of them well.</remarks>
    public CountForecast AsEvents()
    {
        if (Mean < Negligible)
            return Forecast([.. Enumerable.Repeat(0, CountForecast.QuantileCount)]);

        if (Variance < Mean / 2)
            return AsBalance();

        var deviation = Math.Sqrt(Variance);
        var first = (int)Math.Max(0, Mean - (DeviationsInRange * deviation));
        var last = (int)(Mean + (DeviationsInRange * (deviation + 1)));

        // In all three families, the chance of k + 1 over that of k is (a + b k) / (k + 1).
        var a = Mean * Mean / Variance;
        var b = 1 - (Mean / Variance);
        var weights = new List<double> { 1 };
        for (var count = first; count < last && a + (b * count) > 0; count++)
            weights.Add(weights[^1] * (a + (b * count)) / (count + 1));

        return Forecast(QuantilesOf(weights, first));
    }

    /// <summary>As a number that rises and falls: normal, corrected for skew (Cornish and Fisher) and rounded.</summary>
    public CountForecast AsBalance(int min = 0, int max = int.MaxValue)
    {
        var deviation = Math.Sqrt(Math.Max(Variance - VarianceOfRounding, Variance / 2));
        var skew = Variance > Negligible ? Math.Clamp(Third / Math.Pow(Variance, 1.5), -MaxSkew, MaxSkew) : 0;
        var mean = Mean;
        var quantiles = NormalQuantiles.Select(z => mean + (deviation * (z + (skew * ((z * z) - 1) / 6))));
        return Forecast([.. quantiles.Select(quantile => Math.Clamp((int)Math.Round(quantile), min, max))]);
    }

    private static ImmutableArray<int> QuantilesOf(List<double> weights, int first)
    {
        var total = weights.Sum();
        var quantiles = new int[CountForecast.QuantileCount];
        var index = 0;
        var upToIndex = weights[0];
        for (var quantile = 0; quantile < quantiles.Length; quantile++)
        {
            while (upToIndex < total * CountForecast.Level(quantile))
                upToIndex += weights[++index];

            quantiles[quantile] = first + index;
        }

        return [.. quantiles];
    }

    private CountForecast Forecast(ImmutableArray<int> quantiles) => new(Math.Round(Mean, MeanDigits), quantiles);
}

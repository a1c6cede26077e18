using System.Collections.Immutable;

namespace Hospital.Policies.Durations;

/// <summary>
/// Evenly spaced quantiles from the shortest time to the longest, joined by straight lines and stretched to the stated mean.
/// </summary>
internal sealed class Empirical : Distribution
{
    private readonly double[] _quantiles;

    public Empirical(double meanHours, ImmutableArray<double> quantilesHours)
    {
        var ownMean = (quantilesHours.Sum() - ((quantilesHours[0] + quantilesHours[^1]) / 2)) / (quantilesHours.Length - 1);
        _quantiles = [.. quantilesHours.Select(hours => hours * meanHours / ownMean)];
        MeanHours = meanHours;
    }

    public override double MeanHours { get; }

    private int Steps => _quantiles.Length - 1;

    public override double Quantile(double share)
    {
        var step = Math.Min((int)(share * Steps), Steps - 1);
        return double.Lerp(_quantiles[step], _quantiles[step + 1], (share * Steps) - step);
    }

    public override double Hazard(double hours)
    {
        var step = Array.FindLastIndex(_quantiles, quantile => quantile <= hours);
        return step < 0 ? 0
            : step == Steps ? double.PositiveInfinity
            : 1 / (((Steps - step) * (_quantiles[step + 1] - _quantiles[step])) - (hours - _quantiles[step]));
    }

    public override double MeanUpTo(double hours)
    {
        var sum = 0.0;
        for (var step = 0; step < Steps; step++)
        {
            var (low, high) = (_quantiles[step], _quantiles[step + 1]);
            sum += hours <= low ? hours
                : hours >= high ? (low + high) / 2
                : hours - ((hours - low) * (hours - low) / (2 * (high - low)));
        }

        return sum / Steps;
    }

    public override double Survival(double hours)
    {
        var step = Array.FindLastIndex(_quantiles, quantile => quantile <= hours);
        return step < 0 ? 1
            : step == Steps ? 0
            : 1 - ((step + ((hours - _quantiles[step]) / (_quantiles[step + 1] - _quantiles[step]))) / Steps);
    }
}

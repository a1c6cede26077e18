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
        var meanOfQuantiles = TrapezoidMean(quantilesHours);
        _quantiles = [.. quantilesHours.Select(hours => hours * meanHours / meanOfQuantiles)];
        MeanHours = meanHours;
    }

    public override double MeanHours { get; }

    // A segment runs from one quantile to the next. Each holds the same share of the patients, spread evenly.
    private int Segments => _quantiles.Length - 1;

    public override double Quantile(double share)
    {
        var position = share * Segments;
        var segment = Math.Min((int)position, Segments - 1);
        return double.Lerp(_quantiles[segment], _quantiles[segment + 1], position - segment);
    }

    public override double Survival(double hours)
    {
        var segment = SegmentAt(hours);
        if (segment < 0)
            return 1;
        if (segment == Segments)
            return 0;

        var shareOfSegment = (hours - _quantiles[segment]) / WidthOf(segment);
        return 1 - ((segment + shareOfSegment) / Segments);
    }

    public override double Hazard(double hours)
    {
        var segment = SegmentAt(hours);
        if (segment < 0)
            return 0;
        if (segment == Segments)
            return double.PositiveInfinity;

        // How long those who are left would take to end, if this segment's pace held.
        var hoursToEnd = ((Segments - segment) * WidthOf(segment)) - (hours - _quantiles[segment]);
        return 1 / hoursToEnd;
    }

    public override double MeanUpTo(double hours)
    {
        var sum = 0.0;
        for (var segment = 0; segment < Segments; segment++)
            sum += UniformMeanUpTo(hours, _quantiles[segment], _quantiles[segment + 1]);

        return sum / Segments;
    }

    private static double TrapezoidMean(ImmutableArray<double> quantiles)
    {
        var halfOfEnds = (quantiles[0] + quantiles[^1]) / 2;
        return (quantiles.Sum() - halfOfEnds) / (quantiles.Length - 1);
    }

    private static double UniformMeanUpTo(double hours, double low, double high)
    {
        if (hours <= low)
            return hours;
        if (hours >= high)
            return (low + high) / 2;

        return hours - ((hours - low) * (hours - low) / (2 * (high - low)));
    }

    /// <summary>−1 before the shortest time, and <see cref="Segments"/> from the longest on.</summary>
    private int SegmentAt(double hours) => Array.FindLastIndex(_quantiles, quantile => quantile <= hours);

    private double WidthOf(int segment) => _quantiles[segment + 1] - _quantiles[segment];
}

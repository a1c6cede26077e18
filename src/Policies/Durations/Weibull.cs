using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Hospital.Policies.Durations;

/// <summary>The Weibull distribution with a given mean and sd.</summary>
internal sealed class Weibull : Distribution
{
    // Outside these cumulative hazards, as good as nobody or everybody has ended.
    private const double NegligibleHazard = 1e-12;
    private const double OverwhelmingHazard = 1e6;

    private readonly double _shape;
    private readonly double _scale;

    public Weibull(double meanHours, double sdHours)
    {
        _shape = ShapeWith(sdOverMean: sdHours / meanHours);
        _scale = meanHours / SpecialFunctions.Gamma(1 + (1 / _shape));
        MeanHours = meanHours;
    }

    public override double MeanHours { get; }

    public override double Quantile(double share) => _scale * Math.Pow(-Math.Log(1 - share), 1 / _shape);

    public override double Survival(double hours) => Math.Exp(-CumulativeHazard(hours));

    public override double Hazard(double hours) => _shape / _scale * Math.Pow(hours / _scale, _shape - 1);

    public override double MeanUpTo(double hours)
    {
        var hazard = CumulativeHazard(hours);
        if (hazard < NegligibleHazard)
            return hours;
        if (hazard > OverwhelmingHazard)
            return MeanHours;

        return MeanHours * SpecialFunctions.GammaLowerRegularized(1 / _shape, hazard);
    }

    // The shape has no closed form. The bounds hold every ratio of sd to mean that a site file may state.
    private static double ShapeWith(double sdOverMean)
    {
        var wanted = Math.Log(1 + Math.Pow(sdOverMean, 2));
        return Brent.FindRoot(
            shape => LogSecondMoment(shape) - wanted, lowerBound: 0.05, upperBound: 2000, accuracy: 1e-10, maxIterations: 500);
    }

    /// <summary>The logarithm of the mean square, where the mean is 1.</summary>
    private static double LogSecondMoment(double shape) =>
        SpecialFunctions.GammaLn(1 + (2 / shape)) - (2 * SpecialFunctions.GammaLn(1 + (1 / shape)));

    private double CumulativeHazard(double hours) => Math.Pow(hours / _scale, _shape);
}

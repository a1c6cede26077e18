using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Hospital.Policies.Durations;

internal sealed class Weibull : Distribution
{
    private readonly double _shape;
    private readonly double _scale;

    public Weibull(double meanHours, double sdHours)
    {
        var logSecondMoment = Math.Log(1 + Math.Pow(sdHours / meanHours, 2));
        _shape = Brent.FindRoot(
            k => SpecialFunctions.GammaLn(1 + (2 / k)) - (2 * SpecialFunctions.GammaLn(1 + (1 / k))) - logSecondMoment,
            lowerBound: 0.05, upperBound: 2000, accuracy: 1e-10, maxIterations: 500);
        _scale = meanHours / SpecialFunctions.Gamma(1 + (1 / _shape));
        MeanHours = meanHours;
    }

    public override double MeanHours { get; }

    public override double Quantile(double share) => _scale * Math.Pow(-Math.Log(1 - share), 1 / _shape);

    public override double Hazard(double hours) => _shape / _scale * Math.Pow(hours / _scale, _shape - 1);

    public override double MeanUpTo(double hours) => Math.Pow(hours / _scale, _shape) switch
    {
        < 1e-12 => hours,
        > 1e6 => MeanHours,
        var reduced => MeanHours * SpecialFunctions.GammaLowerRegularized(1 / _shape, reduced),
    };

    public override double Survival(double hours) => Math.Exp(-Math.Pow(hours / _scale, _shape));
}

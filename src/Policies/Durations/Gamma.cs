using MathNet.Numerics;

namespace Hospital.Policies.Durations;

/// <summary>The gamma distribution with a given mean and sd.</summary>
internal sealed class Gamma(double meanHours, double sdHours) : Distribution
{
    private readonly double _shape = Math.Pow(meanHours / sdHours, 2);
    private readonly double _rate = meanHours / (sdHours * sdHours);

    public override double MeanHours => meanHours;

    public override double Quantile(double share) => SpecialFunctions.GammaLowerRegularizedInv(_shape, share) / _rate;

    public override double Hazard(double hours) => MathNet.Numerics.Distributions.Gamma.PDF(_shape, _rate, hours) / Survival(hours);

    public override double MeanUpTo(double hours) =>
        (meanHours * SpecialFunctions.GammaLowerRegularized(_shape + 1, _rate * hours)) + (hours * Survival(hours));

    public override double Draw(Random random) => MathNet.Numerics.Distributions.Gamma.Sample(random, _shape, _rate);

    public override double Survival(double hours) => SpecialFunctions.GammaUpperRegularized(_shape, _rate * hours);
}

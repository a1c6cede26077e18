using MathNet.Numerics.Distributions;

namespace Hospital.Policies.Durations;

internal sealed class Lognormal : Distribution
{
    private readonly double _logMean;
    private readonly double _logSd;

    public Lognormal(double meanHours, double sdHours)
    {
        MeanHours = meanHours;
        _logSd = Math.Sqrt(Math.Log(1 + Math.Pow(sdHours / meanHours, 2)));
        _logMean = Math.Log(meanHours) - (_logSd * _logSd / 2);
    }

    public override double MeanHours { get; }

    public override double Quantile(double share) => LogNormal.InvCDF(_logMean, _logSd, share);

    public override double Hazard(double hours) => hours <= 0 ? 0 : LogNormal.PDF(_logMean, _logSd, hours) / Survival(hours);

    public override double MeanUpTo(double hours) =>
        (MeanHours * Normal.CDF(0, 1, Standardised(hours) - _logSd)) + (hours * Survival(hours));

    private double Survival(double hours) => Normal.CDF(0, 1, -Standardised(hours));

    private double Standardised(double hours) => (Math.Log(hours) - _logMean) / _logSd;
}

using MathNet.Numerics.Distributions;

namespace Hospital.Policies.Durations;

/// <summary>The lognormal distribution with a given mean and sd, which are those of the time and not of its logarithm.</summary>
internal sealed class Lognormal : Distribution
{
    private readonly double _sdHours;
    private readonly double _logMean;
    private readonly double _logSd;

    public Lognormal(double meanHours, double sdHours)
    {
        MeanHours = meanHours;
        _sdHours = sdHours;
        _logSd = Math.Sqrt(Math.Log(1 + Math.Pow(sdHours / meanHours, 2)));
        _logMean = Math.Log(meanHours) - (_logSd * _logSd / 2);
    }

    public override double MeanHours { get; }

    public override double Quantile(double share) => LogNormal.InvCDF(_logMean, _logSd, share);

    public override double Hazard(double hours) => hours <= 0 ? 0 : LogNormal.PDF(_logMean, _logSd, hours) / Survival(hours);

    public override double MeanUpTo(double hours) =>
        (MeanHours * Normal.CDF(0, 1, ZScore(hours) - _logSd)) + (hours * Survival(hours));

    /// <summary>The time at the same quantile of the lognormal with the higher mean.</summary>
    public override double Lengthen(double hours, double extraMeanHours)
    {
        var mean = MeanHours + extraMeanHours;
        var logVariance = Math.Log(1 + (_sdHours * _sdHours / (mean * mean)));
        return mean * Math.Exp((Math.Sqrt(logVariance) * ZScore(hours)) - (logVariance / 2));
    }

    public override double Survival(double hours) => Normal.CDF(0, 1, -ZScore(hours));

    private double ZScore(double hours) => (Math.Log(hours) - _logMean) / _logSd;
}

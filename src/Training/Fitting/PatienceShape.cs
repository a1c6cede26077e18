using System.Text.Json.Nodes;
using Hospital.Policies.Durations;
using Hospital.Training.Statistics;
using Hospital.Training.Visits;
using MathNet.Numerics;

namespace Hospital.Training.Fitting;

/// <summary>
/// How the urge to leave changes with the wait, as one Weibull shape for all classes. A small class has too few leavers to show it,
/// and yet another order may make that class wait far longer than it ever did.
/// </summary>
/// <param name="Shape">Above 1, the urge grows.</param>
internal sealed record PatienceShape(double Shape)
{
    private const double MinShape = 0.4;
    private const double MaxShape = 3;
    private const double Step = 0.05;

    /// <summary>The gain in log-likelihood over a shape of 1 that chance gives about once in 10,000.</summary>
    private const double MinGain = 7.5;

    /// <summary>Nearer 1 than this, a shape is not worth the second figure.</summary>
    private const double MinDifference = 0.1;

    /// <summary>Null unless patience is clearly not exponential.</summary>
    public static PatienceShape? Of(VisitLog log)
    {
        var classes = log.Visits.Select(visit => visit.Class).Distinct();
        var byClass = classes.Select(c => CensoredSample.OfPatience(log, log.Visits.Where(visit => visit.Class == c)));
        var samples = byClass.Where(sample => sample.Ended > 0).ToList();
        if (samples.Count == 0)
            return null;

        var best = Generate.LinearRange(MinShape, Step, MaxShape).MaxBy(LogLikelihood);
        var isClear = LogLikelihood(best) - LogLikelihood(1) > MinGain && Math.Abs(best - 1) > MinDifference;
        return isClear ? new PatienceShape(best) : null;

        double LogLikelihood(double shape) => samples.Sum(sample => new PatienceShape(shape).Fit(sample).LogLikelihood);
    }

    /// <summary>The likeliest distribution of this shape, whose scale has a closed form.</summary>
    public FittedDistribution Fit(CensoredSample waits)
    {
        var exposure = waits.Bins.Sum(
            bin => (bin.Ended * Math.Pow(bin.MeanEndedHours, Shape)) + (bin.Censored * Math.Pow(bin.MeanCensoredHours, Shape)));
        var scale = Math.Pow(exposure / waits.Ended, 1 / Shape);
        var meanOverScale = SpecialFunctions.Gamma(1 + (1 / Shape));
        var sdOverMean = Math.Sqrt((SpecialFunctions.Gamma(1 + (2 / Shape)) / (meanOverScale * meanOverScale)) - 1);

        var mean = Math.Clamp(scale * meanOverScale, MaximumLikelihood.MinMeanHours, MaximumLikelihood.MaxMeanHours);
        var json = new JsonObject
        {
            ["distribution"] = "weibull",
            ["meanHours"] = SignificantFigures.Round(mean),
            ["sdHours"] = SignificantFigures.Round(mean * sdOverMean),
        };
        var distribution = new Weibull(mean, mean * sdOverMean);
        return new FittedDistribution(distribution, MaximumLikelihood.LogLikelihood(distribution, waits), json);
    }
}

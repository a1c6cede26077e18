using System.Text.Json.Nodes;
using Hospital.Policies.Durations;
using Hospital.Training.Statistics;

namespace Hospital.Training.Fitting;

/// <summary>Chooses the simplest distribution that will do for a sample, and writes it as a site file would.</summary>
internal static class DurationFit
{
    /// <summary>A distribution fits if its curve is never further than this from the data's, beyond what chance explains.</summary>
    private const double MaxMisfit = 0.03;

    // The gain in log-likelihood, for each duration that ended, that is worth a second parameter.
    private const double MinGainPerStay = 0.01;
    private const double MinGainPerLeaver = 0.02;

    private const int QuantileSteps = 50;

    /// <summary>Exponential, else the likeliest with a mean and an sd, else the data's own quantiles.</summary>
    public static JsonObject Stay(CensoredSample stays)
    {
        var exponential = MaximumLikelihood.FitExponential(stays);
        var shaped = MaximumLikelihood.FitMeanAndSd(stays);
        if (Fits(exponential.Distribution, stays) && !IsClearlyLikelier(shaped, exponential, stays, MinGainPerStay))
            return exponential.Json;

        return Fits(shaped.Distribution, stays) ? shaped.Json : Empirical(stays);
    }

    /// <summary>Most patience is never seen to end, so it has the unit's shape, or is exponential, unless it clearly differs.</summary>
    public static JsonObject Patience(CensoredSample waits, PatienceShape? unitShape)
    {
        var usual = unitShape?.Fit(waits) ?? MaximumLikelihood.FitExponential(waits);
        var shaped = MaximumLikelihood.FitMeanAndSd(waits);
        return IsClearlyLikelier(shaped, usual, waits, MinGainPerLeaver) ? shaped.Json : usual.Json;
    }

    private static bool IsClearlyLikelier(FittedDistribution shaped, FittedDistribution simpler, CensoredSample sample, double minGain)
    {
        var twiceSchwarzPenalty = Math.Log(sample.Count);
        var gainNeeded = Math.Max(twiceSchwarzPenalty, minGain * sample.Ended);
        return shaped.LogLikelihood - simpler.LogLikelihood > gainNeeded;
    }

    /// <summary>Whether both the mean and the whole survival curve are near the sample's.</summary>
    private static bool Fits(Distribution distribution, CensoredSample sample)
    {
        var samplingError = 1 / Math.Sqrt(sample.Ended);
        var tolerance = MaxMisfit + samplingError;

        // The sample says nothing of what lies beyond its longest duration.
        var meanRatio = distribution.MeanUpTo(sample.Quantile(1)) / MeanHours(sample);
        return Math.Abs(meanRatio - 1) < tolerance
            && sample.SurvivalCurve().All(step => Math.Abs(distribution.Survival(step.Bin.ToHours) - step.Survival) < tolerance);
    }

    private static JsonObject Empirical(CensoredSample sample)
    {
        var quantiles = Enumerable.Range(0, QuantileSteps).Select(step => sample.Quantile((double)step / QuantileSteps));
        return new JsonObject
        {
            ["distribution"] = "empirical",
            ["meanHours"] = SignificantFigures.Round(MeanHours(sample)),
            ["quantilesHours"] = SignificantFigures.RoundedArray(quantiles.Append(EndOfLastStep(sample))),
        };
    }

    /// <summary>The last step is as wide as it must be to hold the tail's mean, so that one outlier does not stretch it.</summary>
    private static double EndOfLastStep(CensoredSample sample)
    {
        const double ShareBeforeLastStep = 1 - (1.0 / QuantileSteps);
        const double RoundingMargin = 1.001;

        var start = sample.Quantile(ShareBeforeLastStep);
        var middle = sample.MeanBeyond(ShareBeforeLastStep);
        return Math.Max(MaximumLikelihood.MinMeanHours, (2 * middle) - start) * RoundingMargin;
    }

    private static double MeanHours(CensoredSample sample) => Math.Max(MaximumLikelihood.MinMeanHours, sample.MeanBeyond(share: 0));
}

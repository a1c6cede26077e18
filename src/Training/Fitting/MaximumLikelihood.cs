using System.Text.Json.Nodes;
using Hospital.Policies.Durations;
using Hospital.Training.Statistics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Hospital.Training.Fitting;

/// <summary>Finds the parameters that make a censored sample likeliest, within what a site file may say.</summary>
internal static class MaximumLikelihood
{
    public const double MinMeanHours = 1e-3;
    public const double MaxMeanHours = 1e5;

    private const double MinSdOverMean = 0.02;
    private const double MaxSdOverMean = 10;

    // Keeps a few stays of no length, or of months, from choosing the shape.
    private const double MinChance = 1e-9;

    // The search is over the logarithms of the mean and of sd / mean.
    private const double FirstLogSdOverMean = -0.3;
    private const double FirstSearchStep = 0.3;
    private const double SearchTolerance = 1e-10;
    private const int MaxSearchIterations = 400;

    private static readonly Family[] Families =
    [
        new Family("lognormal", (mean, sd) => new Lognormal(mean, sd)),
        new Family("gamma", (mean, sd) => new Gamma(mean, sd)),
        new Family("weibull", (mean, sd) => new Weibull(mean, sd)),
    ];

    public static FittedDistribution FitExponential(CensoredSample sample)
    {
        var distribution = new Exponential(ExponentialMeanHours(sample));
        var json = new JsonObject
        {
            ["distribution"] = "exponential",
            ["meanHours"] = SignificantFigures.Round(distribution.MeanHours),
        };
        return new FittedDistribution(distribution, LogLikelihood(distribution, sample), json);
    }

    /// <summary>The likeliest of the families that have both a mean and an sd.</summary>
    public static FittedDistribution FitMeanAndSd(CensoredSample sample) =>
        Families.Select(family => Fit(family, sample)).MaxBy(fit => fit.LogLikelihood)!;

    private static double ExponentialMeanHours(CensoredSample sample) =>
        Math.Clamp(sample.TotalHours / sample.Ended, MinMeanHours, MaxMeanHours);

    private static FittedDistribution Fit(Family family, CensoredSample sample)
    {
        var best = Search(family, sample);
        var json = new JsonObject
        {
            ["distribution"] = family.Name,
            ["meanHours"] = SignificantFigures.Round(best.MeanHours),
            ["sdHours"] = SignificantFigures.Round(best.SdHours),
        };
        return new FittedDistribution(family.Create(best.MeanHours, best.SdHours), best.LogLikelihood, json);
    }

    /// <summary>Nelder and Mead's search. It gives no result if it does not converge, so the best trial is kept on the way.</summary>
    private static Trial Search(Family family, CensoredSample sample)
    {
        var best = new Trial(MeanHours: 1, SdHours: 1, double.NegativeInfinity);
        var objective = ObjectiveFunction.Value(point =>
        {
            var trial = Evaluate(family, point, sample);
            if (trial.LogLikelihood > best.LogLikelihood)
                best = trial;
            return -trial.LogLikelihood;
        });

        var start = Vector<double>.Build.Dense([Math.Log(ExponentialMeanHours(sample)), FirstLogSdOverMean]);
        var firstSteps = Vector<double>.Build.Dense([FirstSearchStep, FirstSearchStep]);
        try
        {
            NelderMeadSimplex.Minimum(objective, start, firstSteps, SearchTolerance, MaxSearchIterations);
        }
        catch (MaximumIterationsException)
        {
            // The best trial so far is judged like any other.
        }

        return best;
    }

    private static Trial Evaluate(Family family, Vector<double> point, CensoredSample sample)
    {
        var meanHours = Math.Clamp(Math.Exp(point[0]), MinMeanHours, MaxMeanHours);
        var sdHours = meanHours * Math.Clamp(Math.Exp(point[1]), MinSdOverMean, MaxSdOverMean);
        return new Trial(meanHours, sdHours, LogLikelihood(family.Create(meanHours, sdHours), sample));
    }

    public static double LogLikelihood(Distribution distribution, CensoredSample sample) =>
        sample.Bins.Sum(bin => LogLikelihoodOfEnded(distribution, bin) + LogLikelihoodOfCensored(distribution, bin));

    private static double LogLikelihoodOfEnded(Distribution distribution, DurationBin bin)
    {
        if (bin.Ended == 0)
            return 0;

        var chanceOfReachingBin = bin.FromHours == 0 ? 1 : distribution.Survival(bin.FromHours);
        return bin.Ended * LogOfChance(chanceOfReachingBin - distribution.Survival(bin.ToHours));
    }

    private static double LogLikelihoodOfCensored(Distribution distribution, DurationBin bin) =>
        bin.MeanCensoredHours == 0 ? 0 : bin.Censored * LogOfChance(distribution.Survival(bin.MeanCensoredHours));

    private static double LogOfChance(double chance) => Math.Log(double.MaxNumber(chance, MinChance));

    /// <summary>A kind of distribution, made from a mean and an sd.</summary>
    private sealed record Family(string Name, Func<double, double, Distribution> Create);

    private readonly record struct Trial(double MeanHours, double SdHours, double LogLikelihood);
}

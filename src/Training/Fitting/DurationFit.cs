using System.Text.Json.Nodes;
using Hospital.Policies.Durations;
using Hospital.Training.Statistics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Hospital.Training.Fitting;

/// <summary>
/// Fits the simplest distribution that will do, by maximum likelihood with censoring, and writes it as a site file would.
/// </summary>
internal static class DurationFit
{
    /// <summary>A distribution fits if its curve is never further than this from the data's, beyond what chance explains.</summary>
    private const double FurthestOff = 0.03;
    private const int Quantiles = 50;

    private static readonly (string Name, Func<double, double, Distribution> Make)[] Families =
    [
        ("lognormal", (mean, sd) => new Lognormal(mean, sd)),
        ("gamma", (mean, sd) => new Gamma(mean, sd)),
        ("weibull", (mean, sd) => new Weibull(mean, sd)),
    ];

    /// <summary>Exponential, else the likeliest with a mean and an sd, else the data's own quantiles.</summary>
    public static JsonObject Stay(CensoredSample stays)
    {
        var mean = Math.Max(1e-3, stays.MeanBeyond(0));
        var chance = 1 / Math.Sqrt(stays.Ended);
        var (plain, shaped) = (Plain(stays), Shaped(stays));
        return Fits(plain) && !Beats(shaped, plain, stays, least: 0.01) ? plain.Json : Fits(shaped) ? shaped.Json : new JsonObject
        {
            ["distribution"] = "empirical",
            ["meanHours"] = SignificantFigures.Round(mean),

            // The last step is as wide as it must be to hold the tail's mean, so that one outlier does not stretch it.
            ["quantilesHours"] = SignificantFigures.List(Enumerable.Range(0, Quantiles).Select(step => stays.Quantile((double)step / Quantiles))
                .Append(Math.Max(1e-3, (2 * stays.MeanBeyond(1 - (1.0 / Quantiles))) - stays.Quantile(1 - (1.0 / Quantiles))) * 1.001)),
        };

        bool Fits(Candidate fit) => Math.Abs((fit.Distribution.MeanUpTo(stays.Quantile(1)) / mean) - 1) < FurthestOff + chance
            && stays.Curve().All(step => Math.Abs(fit.Distribution.Survival(step.Bin.To) - step.Survival) < FurthestOff + chance);
    }

    /// <summary>Most patience is never seen to end, so it is exponential unless the data clearly says otherwise.</summary>
    public static JsonObject Patience(CensoredSample waits) =>
        (Plain(waits), Shaped(waits)) is var (plain, shaped) && Beats(shaped, plain, waits, least: 0.02) ? shaped.Json : plain.Json;

    // Twice Schwarz's penalty, and a gain for each patient that is worth the extra number.
    private static bool Beats(Candidate shaped, Candidate plain, CensoredSample data, double least) =>
        shaped.Likelihood - plain.Likelihood > Math.Max(Math.Log(data.Count), least * data.Ended);

    private static Candidate Plain(CensoredSample data)
    {
        var fitted = new Exponential(Math.Clamp(data.TotalHours / data.Ended, 1e-3, 1e5));
        return new Candidate(fitted, Likelihood(fitted, data), new JsonObject
        {
            ["distribution"] = "exponential",
            ["meanHours"] = SignificantFigures.Round(fitted.MeanHours),
        });
    }

    private static Candidate Shaped(CensoredSample data) => Families.Select(family =>
    {
        // Both numbers are searched as logarithms, and held to what a site file may say.
        var best = (Likelihood: double.NegativeInfinity, Mean: 1.0, Sd: 1.0);
        var objective = ObjectiveFunction.Value(point =>
        {
            var mean = Math.Clamp(Math.Exp(point[0]), 1e-3, 1e5);
            var sd = mean * Math.Clamp(Math.Exp(point[1]), 0.02, 10);
            var likelihood = Likelihood(family.Make(mean, sd), data);
            best = likelihood > best.Likelihood ? (likelihood, mean, sd) : best;
            return -likelihood;
        });
        try
        {
            var start = Vector<double>.Build.Dense([Math.Log(Plain(data).Distribution.MeanHours), -0.3]);
            NelderMeadSimplex.Minimum(objective, start, Vector<double>.Build.Dense([0.3, 0.3]), 1e-10, 400);
        }
        catch (MaximumIterationsException)
        {
            // The best point so far is judged like any other.
        }

        var json = new JsonObject
        {
            ["distribution"] = family.Name,
            ["meanHours"] = SignificantFigures.Round(best.Mean),
            ["sdHours"] = SignificantFigures.Round(best.Sd),
        };
        return new Candidate(family.Make(best.Mean, best.Sd), best.Likelihood, json);
    }).MaxBy(candidate => candidate.Likelihood)!;

    private static double Likelihood(Distribution fitted, CensoredSample data) => data.Bins.Sum(bin =>
        (bin.Ended == 0 ? 0 : bin.Ended * Log((bin.From == 0 ? 1 : fitted.Survival(bin.From)) - fitted.Survival(bin.To)))
        + (bin.CutHours == 0 ? 0 : bin.Cut * Log(fitted.Survival(bin.CutHours))));

    // The floor keeps a few stays of no length, or of months, from choosing the shape.
    private static double Log(double chance) => Math.Log(chance > 1e-9 ? chance : 1e-9);

    private sealed record Candidate(Distribution Distribution, double Likelihood, JsonObject Json);
}

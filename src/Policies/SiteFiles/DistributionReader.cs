using Hospital.Policies.Durations;
using Hospital.Policies.Input;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a <c>stay</c> or a <c>patience</c> of the site file.</summary>
internal static class DistributionReader
{
    private const double MaxHours = 1e6;
    private const double MinSdOverMean = 0.001;
    private const double MaxSdOverMean = 20;
    private const double MinLomaxShape = 0.1;
    private const double MaxLomaxShape = 1000;
    private const int MaxQuantiles = 1001;

    private static readonly string[] Names = ["exponential", "lognormal", "gamma", "weibull", "lomax", "empirical"];

    public static Distribution Read(JsonCursor json)
    {
        json.AllowOnly("distribution", "meanHours", "sdHours", "shape", "scaleHours", "quantilesHours");

        var name = json.Required("distribution");
        return name.Text() switch
        {
            "exponential" => ReadExponential(json),
            "lognormal" => ReadMeanAndSd(json, (mean, sd) => new Lognormal(mean, sd)),
            "gamma" => ReadMeanAndSd(json, (mean, sd) => new Gamma(mean, sd)),
            "weibull" => ReadMeanAndSd(json, (mean, sd) => new Weibull(mean, sd)),
            "lomax" => ReadLomax(json),
            "empirical" => ReadEmpirical(json),
            _ => throw name.Unknown("a distribution", Names),
        };
    }

    private static double ReadMean(JsonCursor json) => json.Required("meanHours").PositiveNumber(MaxHours);

    private static Exponential ReadExponential(JsonCursor json)
    {
        json.AllowOnly("distribution", "meanHours");
        return new Exponential(ReadMean(json));
    }

    private static Distribution ReadMeanAndSd(JsonCursor json, Func<double, double, Distribution> create)
    {
        var meanHours = ReadMean(json);
        json.AllowOnly("distribution", "meanHours", "sdHours");

        var sd = json.Required("sdHours");
        var sdHours = sd.PositiveNumber();
        if (sdHours / meanHours is < MinSdOverMean or > MaxSdOverMean)
            throw sd.Mismatch($"from {MessageText.Number(MinSdOverMean)} to {MessageText.Number(MaxSdOverMean)} times meanHours");

        return create(meanHours, sdHours);
    }

    private static Lomax ReadLomax(JsonCursor json)
    {
        json.AllowOnly("distribution", "shape", "scaleHours");

        var shape = json.Required("shape").Number(MinLomaxShape, MaxLomaxShape);
        var scaleHours = json.Required("scaleHours").PositiveNumber(MaxHours);
        return new Lomax(shape, scaleHours);
    }

    private static Empirical ReadEmpirical(JsonCursor json)
    {
        json.AllowOnly("distribution", "meanHours", "quantilesHours");

        var list = json.Required("quantilesHours");
        var quantiles = list.Items(MaxQuantiles, item => item.Number(0, MaxHours));
        var isAscending = quantiles.SequenceEqual(quantiles.Order());
        if (quantiles.Length < 2 || !isAscending || quantiles[^1] <= 0)
            throw list.Error("must hold two or more times, from the shortest to the longest, ending above 0.");

        return new Empirical(ReadMean(json), quantiles);
    }
}

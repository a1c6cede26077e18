using Hospital.Policies.Durations;
using Hospital.Policies.Input;

namespace Hospital.Policies.SiteFiles;

/// <summary>Reads a <c>stay</c> or a <c>patience</c> of the site file.</summary>
internal static class DistributionReader
{
    private const double MostHours = 1e6;

    private static readonly string[] Names = ["exponential", "lognormal", "gamma", "weibull", "lomax", "empirical"];

    public static Distribution Read(JsonCursor place)
    {
        var name = place.Only("distribution", "meanHours", "sdHours", "shape", "scaleHours", "quantilesHours").Required("distribution");
        return name.Text() switch
        {
            "exponential" => new Exponential(Mean(place.Only("distribution", "meanHours"))),
            "lognormal" => new Lognormal(Mean(place), Sd(place)),
            "gamma" => new Gamma(Mean(place), Sd(place)),
            "weibull" => new Weibull(Mean(place), Sd(place)),
            "lomax" => new Lomax(
                place.Only("distribution", "shape", "scaleHours").Required("shape").Number(0.1, 1000),
                place.Required("scaleHours").Positive(MostHours)),
            "empirical" => ReadEmpirical(place.Only("distribution", "meanHours", "quantilesHours")),
            _ => throw name.Unknown("a distribution", Names),
        };
    }

    private static double Mean(JsonCursor place) => place.Required("meanHours").Positive(MostHours);

    private static double Sd(JsonCursor place)
    {
        var sd = place.Only("distribution", "meanHours", "sdHours").Required("sdHours");
        return sd.Positive() / Mean(place) is >= 0.001 and <= 20 ? sd.Positive() : throw sd.Mismatch("from 0.001 to 20 times meanHours");
    }

    private static Empirical ReadEmpirical(JsonCursor place)
    {
        var list = place.Required("quantilesHours");
        var quantiles = list.Items(1001, item => item.Number(0, MostHours));
        return quantiles is [_, .., > 0] && quantiles.SequenceEqual(quantiles.Order())
            ? new Empirical(Mean(place), quantiles)
            : throw list.Error("must hold two or more times, from the shortest to the longest, ending above 0.");
    }
}

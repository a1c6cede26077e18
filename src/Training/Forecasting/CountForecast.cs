using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Hospital.Training.Forecasting;

/// <summary>A number of patients or beds that is not yet known.</summary>
/// <param name="Mean">What it would be on average.</param>
/// <param name="Quantiles">Its 5th, 10th … 95th percentiles.</param>
internal sealed record CountForecast(double Mean, ImmutableArray<int> Quantiles)
{
    public const int QuantileCount = 19;

    /// <summary>The 10th percentile, where the band begins.</summary>
    [JsonIgnore]
    public int Low => Quantiles[1];

    [JsonIgnore]
    public int Median => Quantiles[QuantileCount / 2];

    /// <summary>The 90th percentile, where the band ends.</summary>
    [JsonIgnore]
    public int High => Quantiles[^2];

    /// <summary>The chance of being at or below a quantile, from its index.</summary>
    public static double Level(int quantile) => (quantile + 1.0) / (QuantileCount + 1);

    public bool BandHolds(int actual) => Low <= actual && actual <= High;
}

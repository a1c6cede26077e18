using MathNet.Numerics.Statistics;

namespace Hospital.Training.Outlook;

/// <summary>The mean of the runs, and the range that holds four in five of them.</summary>
internal sealed record ForecastRange(double Mean, double Low, double High)
{
    public static ForecastRange Of(IEnumerable<double> runs)
    {
        var sorted = runs.Order().ToArray();
        return new ForecastRange(
            Mean: Math.Round(sorted.Average(), 1),
            Low: SortedArrayStatistics.Quantile(sorted, 0.1),
            High: SortedArrayStatistics.Quantile(sorted, 0.9));
    }
}

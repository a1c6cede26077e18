using Hospital.Training.Statistics;

namespace Hospital.Host.Report;

/// <summary>How a report writes its numbers.</summary>
internal static class Figures
{
    public const double AsPercent = 100;

    /// <summary>Anything less rounds to 0.00.</summary>
    private const double SmallestChangeShown = 0.005;

    public static string Percent(double? share) => share is null ? "–" : $"{AsPercent * share:0.0}%";

    public static string Signed(Estimate change, double scale = 1)
    {
        var farthestFromZero = Math.Abs(scale * change.Mean) + (scale * change.HalfWidth);
        if (farthestFromZero < SmallestChangeShown)
            return "none";

        var sign = change.Mean > 0 ? "+" : "";
        return sign + change.Text(scale);
    }
}

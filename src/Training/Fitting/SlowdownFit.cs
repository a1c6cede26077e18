using Hospital.Training.Statistics;
using MathNet.Numerics.Statistics;

namespace Hospital.Training.Fitting;

/// <summary>The slope of the stay on the wait before it. It is an association: waiting may not be its cause.</summary>
/// <param name="Slope">Hours of stay for each hour waited.</param>
/// <param name="UpToHours">Longer waits, the top 5%, count as this.</param>
/// <param name="Stays">The ended stays behind it.</param>
/// <param name="Matters">It is beyond doubt, and explains from 2% to 40% of the mean stay. More is a sign of some other cause.</param>
internal sealed record SlowdownFit(Estimate Slope, double UpToHours, int Stays, bool Matters)
{
    private const int FewestStays = 100;

    public static SlowdownFit? Of(IEnumerable<Visit> visits)
    {
        var ended = visits.Where(visit => visit is { WasSeen: true, EndGuessed: false } && double.IsFinite(visit.Gone)).ToList();
        var upTo = ended.Count < FewestStays ? 0 : SignificantFigures.Round(ended.Select(visit => visit.Wait).Quantile(0.95));
        if (upTo <= 0)
            return null;

        var (meanWait, meanStay) = (ended.Average(visit => Math.Min(visit.Wait, upTo)), ended.Average(visit => visit.Gone - visit.Seen));
        var points = ended.Select(visit => (X: Math.Min(visit.Wait, upTo) - meanWait, Y: visit.Gone - visit.Seen - meanStay)).ToList();
        var spread = points.Sum(point => point.X * point.X);
        if (spread < 1e-9)
            return null;

        // White's standard error, because long stays vary more.
        var slope = points.Sum(point => point.X * point.Y) / spread;
        var error = Math.Sqrt(points.Sum(point => Math.Pow(point.X * (point.Y - (slope * point.X)), 2))) / spread;
        return new SlowdownFit(
            new Estimate(slope, 1.96 * error), upTo, ended.Count, slope > 3.3 * error && slope * meanWait / meanStay is > 0.02 and < 0.4);
    }
}

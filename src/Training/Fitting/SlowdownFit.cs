using Hospital.Policies.Sites;
using Hospital.Training.Statistics;
using Hospital.Training.Visits;
using MathNet.Numerics.Statistics;

namespace Hospital.Training.Fitting;

/// <summary>The slope of the stay on the wait before it. It is an association: waiting may not be its cause.</summary>
/// <param name="Slope">Hours of stay for each hour waited.</param>
/// <param name="Stays">The ended stays behind it.</param>
/// <param name="Slowdown">For the site file; null unless the slope is beyond doubt and of a size that matters.</param>
internal sealed record SlowdownFit(Estimate Slope, int Stays, Slowdown.ByWait? Slowdown)
{
    private const int MinStays = 100;

    // Longer waits count as this quantile of them.
    private const double WaitCapQuantile = 0.95;

    // In standard errors: a slope that chance gives about once in 2,000.
    private const double BeyondDoubtZScore = 3.3;

    // Of the mean stay. Less does not matter, and more is a sign of some other cause.
    private const double MinShareExplained = 0.02;
    private const double MaxShareExplained = 0.4;

    /// <summary>Null where there are too few stays, or the waits do not vary.</summary>
    public static SlowdownFit? Of(IEnumerable<Visit> visits)
    {
        var ended = visits.Where(visit => visit.HasWholeStay);
        var stays = ended.Select(visit => visit.StayHours).ToList();
        if (stays.Count < MinStays)
            return null;

        var capHours = SignificantFigures.Round(ended.Select(visit => visit.WaitHours).Quantile(WaitCapQuantile));
        if (capHours <= 0)
            return null;

        var waits = ended.Select(visit => Math.Min(visit.WaitHours, capHours)).ToList();
        if (Regress(waits, stays) is not { } line)
            return null;

        var shareExplained = line.Slope * waits.Average() / stays.Average();
        var isBeyondDoubt = line.Slope > BeyondDoubtZScore * line.StandardError;
        var matters = isBeyondDoubt && shareExplained is > MinShareExplained and < MaxShareExplained;

        var slowdown = matters ? new Slowdown.ByWait(SignificantFigures.Round(line.Slope), capHours) : null;
        return new SlowdownFit(Estimate.FromStandardError(line.Slope, line.StandardError), stays.Count, slowdown);
    }

    /// <summary>Least squares, with White's standard error because long stays vary more. Null if the waits are all alike.</summary>
    private static Regression? Regress(List<double> waits, List<double> stays)
    {
        var deviations = Deviations(waits).Zip(Deviations(stays), (wait, stay) => (Wait: wait, Stay: stay)).ToList();
        var sumOfSquares = deviations.Sum(point => point.Wait * point.Wait);
        if (sumOfSquares < 1e-9)
            return null;

        var slope = deviations.Sum(point => point.Wait * point.Stay) / sumOfSquares;
        var weightedResiduals = deviations.Select(point => point.Wait * (point.Stay - (slope * point.Wait)));
        var standardError = Math.Sqrt(weightedResiduals.Sum(residual => Math.Pow(residual, 2))) / sumOfSquares;
        return new Regression(slope, standardError);
    }

    private static IEnumerable<double> Deviations(List<double> values)
    {
        var mean = values.Average();
        return values.Select(value => value - mean);
    }

    private sealed record Regression(double Slope, double StandardError);
}

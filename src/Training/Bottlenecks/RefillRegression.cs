using Hospital.Training.Statistics;
using MathNet.Numerics.LinearAlgebra;

namespace Hospital.Training.Bottlenecks;

/// <summary>How admissions follow departures while patients are in line: least squares, with a mean for each area and hour.</summary>
internal sealed class RefillRegression
{
    private const int MinTicks = 200;

    /// <summary>Keeps the equations solvable where a lag never varies.</summary>
    private const double Ridge = 1e-6;

    /// <summary>A lag is left out if its departures vary by less than this share of what another's do.</summary>
    private const double MinRelativeVariation = 0.02;

    // By lag, the admissions that one departure brings; and the covariance of those.
    private readonly Vector<double> _response;
    private readonly Matrix<double> _covariance;

    private RefillRegression(Vector<double> response, Matrix<double> covariance)
    {
        _response = response;
        _covariance = covariance;
    }

    /// <summary>The admissions that follow from one departure: 1 where only beds are lacking, and 0 where beds are not.</summary>
    public Estimate AdmissionsPerDeparture => WeightedSum(weightOfLag: _ => 1);

    /// <summary>The mean ticks from a departure to the admission that it brings.</summary>
    public Estimate DelayTicks
    {
        get
        {
            var total = _response.Sum();
            var delay = WeightedSum(lag => lag / total).Mean;
            return WeightedSum(lag => (lag - delay) / total) with { Mean = delay };
        }
    }

    /// <summary>Null where too few ticks were busy.</summary>
    public static RefillRegression? Of(IReadOnlyList<BusyHour> hours)
    {
        var freedom = hours.Sum(hour => hour.Ticks.Count - 1) - BusyTicks.Lags;
        if (freedom < MinTicks)
            return null;

        var products = Matrix<double>.Build.DenseIdentity(BusyTicks.Lags) * Ridge;
        var moments = Vector<double>.Build.Dense(BusyTicks.Lags);
        var squares = 0.0;
        foreach (var hour in hours)
        {
            var departures = CentredDepartures(hour);
            var admissions = CentredAdmissions(hour);
            products += departures.TransposeThisAndMultiply(departures);
            moments += departures.TransposeThisAndMultiply(admissions);
            squares += admissions.DotProduct(admissions);
        }

        var inverse = InverseOverVaryingLags(products);
        var response = inverse * moments;
        var residualVariance = Math.Max(0, squares - response.DotProduct(moments)) / freedom;
        return new RefillRegression(response, inverse * residualVariance);
    }

    /// <summary>
    /// The admissions for each departure in some hours alone, given the delays of all; null if their departures never vary.
    /// </summary>
    public double? AdmissionsPerDepartureIn(IEnumerable<BusyHour> hours)
    {
        var delays = _response / _response.Sum();
        var moment = 0.0;
        var squares = 0.0;
        foreach (var hour in hours)
        {
            var bedsFreed = CentredDepartures(hour) * delays;
            moment += bedsFreed.DotProduct(CentredAdmissions(hour));
            squares += bedsFreed.DotProduct(bedsFreed);
        }

        return squares > 0 ? moment / squares : null;
    }

    /// <summary>
    /// A ward discharges by day, so its longest lags reach into the night and tell nothing. They are taken to bring no admissions.
    /// </summary>
    private static Matrix<double> InverseOverVaryingLags(Matrix<double> products)
    {
        var variation = products.Diagonal();
        var least = MinRelativeVariation * variation.Maximum();
        var kept = Matrix<double>.Build.DenseOfDiagonalVector(variation.Map(ofLag => ofLag < least ? 0.0 : 1.0));
        var leftOut = Matrix<double>.Build.DenseIdentity(BusyTicks.Lags) - kept;
        return ((kept * products * kept) + leftOut).Inverse() - leftOut;
    }

    private static Matrix<double> CentredDepartures(BusyHour hour) =>
        Matrix<double>.Build.DenseOfRowArrays(hour.Ticks.Select(tick => tick.Departures)).CentredColumns();

    private static Vector<double> CentredAdmissions(BusyHour hour)
    {
        var admissions = Vector<double>.Build.DenseOfEnumerable(hour.Ticks.Select(tick => tick.Admissions));
        return admissions - admissions.Average();
    }

    private Estimate WeightedSum(Func<int, double> weightOfLag)
    {
        var weights = Vector<double>.Build.Dense(BusyTicks.Lags, weightOfLag);
        var variance = weights.DotProduct(_covariance * weights);
        return Estimate.FromStandardError(weights.DotProduct(_response), Math.Sqrt(variance));
    }
}

namespace Hospital.Training.Forecasting.Errors;

/// <summary>How many times more a count has varied than its formula says, from a forecaster's own past errors.</summary>
/// <param name="prior">What is believed before any.</param>
/// <param name="memory">About how many errors are remembered.</param>
internal sealed class Spread(double prior, double memory)
{
    private const double PriorErrors = 20;

    /// <summary>In standard deviations. One day of a major incident does not widen the bands for months.</summary>
    private const double MaxError = 4;

    private double _squaredErrors;
    private double _variances;
    private double _errors;

    public double Factor => _variances > 0 ? double.Lerp(prior, _squaredErrors / _variances, _errors / (_errors + PriorErrors)) : prior;

    /// <param name="error">What happened, less the mean.</param>
    /// <param name="variance">By the formula.</param>
    /// <param name="weight">Up to 1.</param>
    public void Learn(double error, double variance, double weight = 1)
    {
        var kept = 1 - (weight / memory);
        var largest = MaxError * MaxError * Math.Max(1, variance * Factor);
        _squaredErrors = (_squaredErrors * kept) + (weight * Math.Min(error * error, largest));
        _variances = (_variances * kept) + (weight * variance);
        _errors = (_errors * kept) + weight;
    }
}

namespace Hospital.Training.Forecasting.Scoring;

/// <summary>How some forecasts of a count did.</summary>
/// <param name="PinballLoss">The mean over the quantiles, in patients. Lower is better, and only honest quantiles make it least.</param>
/// <param name="MeanError">The mean distance of the median from what happened.</param>
/// <param name="Cover">The share that fell in the band. Both its ends count, so with small numbers an honest band holds over 80%.</param>
/// <param name="Calibration">For each quantile, the share that fell below it. One that equalled it counts as half.</param>
internal sealed record Score(double PinballLoss, double MeanError, double Cover, IReadOnlyList<double> Calibration)
{
    private const int Digits = 4;

    /// <param name="outcomes">At least one.</param>
    public static Score Of(IReadOnlyList<(CountForecast Forecast, int Actual)> outcomes)
    {
        var quantiles = Enumerable.Range(0, CountForecast.QuantileCount).ToList();
        return new Score(
            Mean((forecast, actual) => quantiles.Average(quantile => Pinball(forecast, quantile, actual))),
            Mean((forecast, actual) => Math.Abs(actual - forecast.Median)),
            Mean((forecast, actual) => forecast.BandHolds(actual) ? 1 : 0),
            quantiles.ConvertAll(quantile => Mean((forecast, actual) => ShareBelow(forecast.Quantiles[quantile], actual))));

        double Mean(Func<CountForecast, int, double> figure) =>
            Math.Round(outcomes.Average(outcome => figure(outcome.Forecast, outcome.Actual)), Digits);
    }

    private static double Pinball(CountForecast forecast, int quantile, int actual)
    {
        var miss = actual - forecast.Quantiles[quantile];
        var level = CountForecast.Level(quantile);
        return miss >= 0 ? level * miss : (level - 1) * miss;
    }

    private static double ShareBelow(int quantile, int actual) => (1 + Math.Sign(quantile - actual)) / 2.0;
}

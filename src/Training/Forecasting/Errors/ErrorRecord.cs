namespace Hospital.Training.Forecasting.Errors;

/// <summary>What a forecaster has learnt from its errors in one count, for each group of <see cref="Horizons"/>.</summary>
internal sealed class ErrorRecord
{
    /// <summary>About three months of trials.</summary>
    private const double Memory = 450;

    /// <summary>Hours' arrivals are alike at any horizon, and nearly independent. So they are pooled, over about a year.</summary>
    private const double PooledMemory = 8000;

    private readonly Spread[] _spreads;
    private readonly Correction[] _corrections;

    /// <param name="priorSpread">How many times the formula's variance is expected before any error is known.</param>
    /// <param name="signCount">How many signs may foretell an error.</param>
    /// <param name="poolsHorizons">All horizons have one spread.</param>
    public ErrorRecord(double priorSpread, int signCount, bool poolsHorizons = false)
    {
        var pooled = poolsHorizons ? new Spread(priorSpread, PooledMemory) : null;
        _spreads = [.. Enumerable.Range(0, Horizons.Groups).Select(_ => pooled ?? new Spread(priorSpread, Memory))];
        _corrections = [.. Enumerable.Range(0, Horizons.Groups).Select(_ => new Correction(signCount))];
    }

    /// <param name="byFormula">For each hour.</param>
    /// <param name="signs">As they are now.</param>
    public AdjustedCounts Adjust(Moments[] byFormula, double[] signs)
    {
        var corrections = Array.ConvertAll(_corrections, correction => signs.Length == 0 ? 0 : correction.For(signs));
        var factors = Array.ConvertAll(_spreads, spread => spread.Factor);
        var adjusted = new Moments[byFormula.Length];
        for (var hour = 0; hour < adjusted.Length; hour++)
        {
            var count = byFormula[hour];

            // A correction is in standard deviations, and never says that fewer than half will come.
            var mean = Math.Max(count.Mean / 2, count.Mean + (Horizons.Blend(corrections, hour) * Math.Sqrt(count.Variance)));
            adjusted[hour] = count.Widened(Horizons.Blend(factors, hour)) with { Mean = mean };
        }

        return new AdjustedCounts(byFormula, adjusted, signs);
    }

    public void Learn(AdjustedCounts forecast, int hour, int actual)
    {
        const double MinVariance = 0.25;
        const double MaxDeviations = 5;

        var group = Horizons.GroupOf(hour);
        var weight = Horizons.WeightOf(hour);
        var byFormula = forecast.ByFormula[hour];
        _spreads[group].Learn(actual - forecast.Adjusted[hour].Mean, byFormula.Variance, weight);

        var deviations = (actual - byFormula.Mean) / Math.Sqrt(Math.Max(MinVariance, byFormula.Variance));
        _corrections[group].Learn(forecast.Signs, Math.Clamp(deviations, -MaxDeviations, MaxDeviations), weight * Horizons.Independence(hour));
    }
}

/// <summary>One count over the hours of a forecast, before and after past errors are allowed for.</summary>
internal sealed record AdjustedCounts(Moments[] ByFormula, Moments[] Adjusted, double[] Signs);

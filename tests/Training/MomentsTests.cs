using Hospital.Training.Forecasting;
using Hospital.Training.Forecasting.Scoring;
using MathNet.Numerics.Distributions;

namespace Hospital.Tests.Training;

public sealed class MomentsTests
{
    [Theory]
    [InlineData(0.01)]
    [InlineData(0.4)]
    [InlineData(14)]
    [InlineData(2500)]
    public void Arrivals_at_a_sure_rate_are_Poisson(double mean) =>
        Assert.Equal(QuantilesOf(new Poisson(mean)), Moments.OfArrivals(mean, doubt: 0).AsEvents().Quantiles);

    [Theory]
    [InlineData(0.5, 1)]
    [InlineData(14, 0.2)]
    [InlineData(400, 0.1)]
    public void Arrivals_at_a_doubtful_rate_are_negative_binomial(double mean, double doubt)
    {
        var shape = 1 / (doubt * doubt);
        var exact = QuantilesOf(new NegativeBinomial(shape, shape / (shape + mean)));

        Assert.Equal(exact, Moments.OfArrivals(mean, doubt).AsEvents().Quantiles);
    }

    [Theory]
    [InlineData(3, 0.93)]
    [InlineData(30, 0.07)]
    [InlineData(30, 0.97)]
    [InlineData(600, 0.6)]
    public void Trials_are_nearly_binomial_as_a_balance(int trials, double chance)
    {
        var exact = QuantilesOf(new Binomial(chance, trials));
        var moments = Moments.OfTrials(trials, chance);

        Assert.InRange(exact.Zip(moments.AsBalance().Quantiles, (one, other) => Math.Abs(one - other)).Sum(), 0, 2);
    }

    [Theory]
    [InlineData(3, 0.45)]
    [InlineData(30, 0.07)]
    public void Unlikely_trials_are_binomial_as_events(int trials, double chance) =>
        Assert.Equal(QuantilesOf(new Binomial(chance, trials)), Moments.OfTrials(trials, chance).AsEvents().Quantiles);

    [Fact]
    public void A_sure_count_has_no_spread()
    {
        Assert.All(Moments.Exactly(7).AsEvents().Quantiles, quantile => Assert.Equal(7, quantile));
        Assert.All(Moments.Exactly(-3).AsBalance(min: -10).Quantiles, quantile => Assert.Equal(-3, quantile));
        Assert.All(Moments.Exactly(0).AsEvents().Quantiles, quantile => Assert.Equal(0, quantile));
    }

    [Fact]
    public void A_score_is_as_worked_by_hand()
    {
        var oneToNineteen = new CountForecast(10, [.. Enumerable.Range(1, 19)]);

        var score = Score.Of([(oneToNineteen, 20), (oneToNineteen, 2)]);

        // At 20, the sum of k/20 × (20 − k) is 66.5. At 2, it is 0.05 and the sum of (1 − k/20) × (k − 2) from 3 on: 48.5.
        Assert.Equal((66.5 + 48.5) / 19 / 2, score.PinballLoss, precision: 3);
        Assert.Equal((9, 0.5), (score.MeanError, score.Cover));
        Assert.Equal([0, 0.25, 0.5], score.Calibration.Take(3));
    }

    private static int[] QuantilesOf(IDiscreteDistribution distribution)
    {
        var sum = 0.0;
        var upTo = Enumerable.Range(0, 3000).Select(count => sum += distribution.Probability(count)).ToList();
        return [.. Enumerable.Range(1, 19).Select(level => upTo.FindIndex(chance => chance >= level / 20.0))];
    }
}

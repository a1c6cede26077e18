using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Reproduction.Surges;
using Hospital.Tests.Harness;
using Hospital.Tests.Policies;
using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Statistics;

namespace Hospital.Tests.Training;

public sealed class SurgeTests
{
    private static readonly Unit TwoAreas = Make.UnitOf(ComingArrivalsTests.TwoAreasText("3", "3"));
    private static readonly Surge Lopsided = new("Lopsided", Weeks: 2, [1.6, 0.4]);

    [Fact]
    public void A_surge_changes_each_class_by_its_factor_and_only_while_it_lasts()
    {
        var patients = Lopsided.Draw(TwoAreas, fromHour: -336, toHour: 672, new Random(1));

        var counts = patients.CountBy(patient => (Period: Math.Floor(patient.Hours / 336), patient.Class)).OrderBy(count => count.Key);
        double[] means = [1008, 1008, 1.6 * 1008, 0.4 * 1008, 1008, 1008];
        Assert.Equal(means, counts.Select(count => (double)count.Value), (mean, count) => Math.Abs(count - mean) < 3.5 * Math.Sqrt(mean));
    }

    [Fact]
    public void The_forecaster_knows_of_a_surge_only_once_it_has_begun()
    {
        var forecastAt = new SurgeRun(TwoAreas, new Surge("Doubled", Weeks: 2, [2, 2]), seed: 1).Forecaster();

        Assert.InRange(forecastAt(0)!.During(startHourOfWeek: 0, hours: 24), 0.85 * 144, 1.15 * 144);
        Assert.InRange(forecastAt(168)!.During(startHourOfWeek: 0, hours: 24), 1.5 * 144, 2.3 * 144);
    }

    [Fact]
    public void When_the_mix_of_classes_shifts_simulated_plans_on_the_forecast_cost_less()
    {
        var staffing = new FluidPolicy(AreaQueueModels.Of(TwoAreas)!.Value, Safety: 0);

        var runs = SurgeStudy.Compare(TwoAreas, Lopsided, new AcuityPolicy(), staffing, runs: 8);

        Assert.True(Estimate.Of(runs.Select(run => run.Forecast.Cost - run.Trained.Cost)).High() < 0);
        Assert.True(Estimate.Of(runs.Select(run => run.True.Cost - run.Forecast.Cost)).High() < 0);
    }

    [Fact]
    public void A_new_mix_of_classes_is_half_believed_after_one_half_life()
    {
        var mix = new ClassMix(classes: 2);
        Assert.Empty(mix.Shares());

        for (var arrival = 0; arrival < 21 * ClassMix.HalfLifeArrivals; arrival++)
            mix.Learn(arrival < 20 * ClassMix.HalfLifeArrivals ? 0 : 1);

        Assert.All(mix.Shares(), share => Assert.Equal(0.5, share, tolerance: 1e-5));
    }
}

using Hospital.Policies.Input;
using Hospital.Reproduction;
using Hospital.Tests.Harness;
using Hospital.Training.WaitLimit;
using static Hospital.Reproduction.WaitLimitPaper;

namespace Hospital.Tests.Training;

public sealed class ThresholdTests
{
    // Solved independently on a grid to 100, with the two choices mixed continuously on the threshold.
    [Theory]
    [InlineData(0.2, 0.1, 1, 0.2783, 0.1194, 0.26, 0.82, 0.00, 20.0)]
    [InlineData(0.4, 0.5, 2, 0.9576, 0.5614, 0.56, 5.96, 0.94, 66.9)]
    [InlineData(0.1, 0.7, 1, 0.3488, 1.2918, 0.31, 0.32, 0.08, 11.2)]
    public void The_optimum_and_each_familys_gap_are_the_known_ones(
        double urgent, double other, double discharge, double bound, double optimum, params double[] gaps)
    {
        var got = Gaps(TwoClasses([urgent, other], [1, discharge], bound));

        Assert.Equal(optimum, got.Optimum, 0.0002);
        Assert.Equal(gaps, got.Excess.Select(gap => 100 * gap), (a, b) => Math.Abs(a - b) < 0.05);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    [Trait(LongRun.Needs, LongRun.Time)]
    public void On_many_beds_the_simulated_wait_is_at_the_limit(bool preemptive)
    {
        var unit = TwoClasses([1.6, 2], [1, 2], 1.85, beds: 4, preemptive);

        var wait = unit.Simulate(unit.Priority("threshold"), hours: 50_000, runs: 16).Classes["1"].WaitMinutes;

        Assert.Equal(unit.Classes[0].MeanWaitLimitMinutes!.Value, wait.Mean, 2 * wait.HalfWidth);
    }

    [Fact]
    public void Where_no_exact_model_exists_simulation_keeps_the_limit_and_still_saves()
    {
        var unit = Make.UnitOf("'beds': 6, 'classes': [" + string.Join(',', Enumerable.Range(0, 3).Select(c => $$"""
            {'id': '{{c}}', 'arrivalsPerHour': 1.7, 'stay': {'distribution': 'lognormal', 'meanHours': 1, 'sdHours': 0.6},
             'meanWaitLimitMinutes': {{(c == 0 ? "25" : "null")}}, 'cost': {'waiting': {{Math.Min(c, 1)}} } }
            """)) + "]");

        var got = unit.Simulate(unit.Priority("threshold"), hours: 20_000);

        Assert.Null(ConstrainedModel.Of(unit));
        Assert.InRange(got.Classes["0"].WaitMinutes.Low(), 20, 25);
        Assert.True(got.Cost.High() < unit.Simulate(unit.Priority("acuity"), hours: 20_000).Cost.Low());
    }

    // Alone in one bed at a load of 0.4, a patient waits 0.4 / 0.6 of an hour.
    [Fact]
    public void An_unreachable_limit_gives_the_best_reachable_wait() => Assert.Contains(
        "even going first it waits 40 minutes",
        Assert.Throws<InvalidInputException>(() => TwoClasses([0.4, 0.5], [1, 2], 0.5).Priority("threshold")).Message);
}

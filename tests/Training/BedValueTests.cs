using Hospital.Policies.Durations;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Reproduction;
using Hospital.Tests.Harness;
using Hospital.Training.Abandonment;

namespace Hospital.Tests.Training;

/// <summary>Against Long, Shimkin, Zhang and Zhang, "Dynamic Scheduling of Multiclass Many-Server Queues with Abandonment".</summary>
public sealed class BedValueTests
{
    [Theory]
    [InlineData(3, 80)]
    [InlineData(4, 100)]
    [InlineData(5, 160)]
    public void The_index_is_the_papers_formula_26(int level, double arrivals)
    {
        var curve = Train(AbandonmentPaper.FiveLevelEd).Curves[level - 1][0];
        var floor = (6.0 - level) * level;

        Assert.True(curve.At(0) > 1e6 * curve.At(1));
        foreach (var beds in (int[])[1, 10, 20])
        {
            Assert.Equal(
                1, curve.At(beds) / ((2 * (6 - level) * Math.Log(arrivals / (beds * level)) * arrivals * arrivals / beds) + floor), 1e-8);
        }

        Assert.Equal((floor, floor), (curve.At((int)Math.Ceiling(arrivals / level)), curve.At(100)));
    }

    [Fact]
    public void The_index_is_level_at_the_papers_fluid_optimum()
    {
        var unit = AbandonmentPaper.FiveLevelEd;
        var at = new (int Class, double Beds, double Queue)[] { (2, 15.554, 43.126), (3, 15.114, 50.324), (4, 19.332, 80.640) }
            .Select(p =>
                (Fluid: new FluidClass(unit.Classes[p.Class], unit.Classes[p.Class].Arrivals!.Mean / (p.Class + 1)), p.Beds, p.Queue))
            .ToList();

        Assert.All(at, p => Assert.Equal(p.Queue, p.Fluid.Queue(p.Beds), 0.01));
        Assert.All(at, p => Assert.Equal(1, p.Fluid.BedValue(p.Beds) / at[0].Fluid.BedValue(at[0].Beds), 1e-3));
    }

    [Fact]
    public void A_class_with_all_the_beds_it_needs_never_outranks_itself_when_short()
    {
        var curve = Train(Make.UnitOf("""
            'priority': 'gc-mu-h', 'classes': [{'id': 'a', 'arrivalsPerHour': 5, 'stay': {'distribution': 'exponential', 'meanHours': 2},
              'patience': {'distribution': 'lognormal', 'meanHours': 3, 'sdHours': 1}}]
            """)).Curves[0][0];

        Assert.All(Enumerable.Range(0, 10), beds => Assert.True(curve.At(beds) >= curve.At(10)));
    }

    [Fact]
    public void The_offered_load_of_a_daily_wave_lags_it_as_the_closed_form_says()
    {
        const double Omega = Math.PI / 12, Mu = 0.25;
        var load = OfferedLoad.Of(
            new HourlyProfile([.. Enumerable.Range(0, 24).Select(hour => 10 + (5 * Math.Sin(Omega * (hour + 0.5))))]),
            new Exponential(1 / Mu));

        foreach (var (hour, beds) in load.Values.Index())
        {
            Assert.Equal(
                (10 / Mu)
                    + (5 * ((Mu * Math.Sin(Omega * (hour + 0.5))) - (Omega * Math.Cos(Omega * (hour + 0.5)))) / ((Mu * Mu)
                        + (Omega * Omega))),
                beds,
                0.15);
        }
    }

    [Fact]
    public void A_model_that_lacks_what_the_policy_needs_is_told_so() => Assert.Equal(
        "gc-mu-h does not fit unit ed: class \"2\" has no arrivalsPerHour; add it to the site file.",
        Assert.Throws<InvalidInputException>(() => Train(Make.UnitOf($"'priority': 'gc-mu-h', {Make.ThreeClasses}"))).Message);

    private static MarginalBedValuePolicy Train(Unit unit) => (MarginalBedValuePolicy)unit.Priority("gc-mu-h");
}

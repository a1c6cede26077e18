using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Tests.Harness;
using Hospital.Training.Trainers;

namespace Hospital.Tests.Policies;

public sealed class ComingArrivalsTests
{
    [Theory]
    [InlineData("balancing")]
    [InlineData("tracking")]
    [InlineData("fluid")]
    public void Under_a_forecast_a_policy_splits_as_one_that_was_trained_on_those_rates(string name)
    {
        // The week that the forecast makes: 6 and 1 an hour for three days from Monday 07:00, and the usual 3 of each otherwise.
        var known = TwoAreas(Week(surge: 6), Week(surge: 1));
        var usual = TwoAreas("3", "3");
        var coming = ComingArrivals.Of(usual, firstHourOfWeek: 7, Steady(7, hours: 72), [6.0 / 7, 1.0 / 7]);

        var byForecast = Split(Policy(name, usual), usual, coming);

        Assert.Equal(Split(Policy(name, known), known, coming: null), byForecast, (one, other) => Math.Abs(one - other) < 1e-4);
        Assert.True(byForecast[0] > Split(Policy(name, usual), usual, coming: null)[0] + 0.5);
    }

    [Fact]
    public void Lookahead_moves_nurses_to_the_class_that_surges_and_keeps_no_trace_of_the_forecast()
    {
        var unit = TwoAreas("3", "3");
        var policy = (IStaffingPolicy)new PolicyTrainer().Train(unit, unit.Staffing).Rule;
        var toFirst = ComingArrivals.Of(unit, 7, Steady(6), [0.8, 0.2]);
        var toSecond = ComingArrivals.Of(unit, 7, Steady(6), [0.2, 0.8]);

        int[] shares = [.. new[] { null, toFirst, toSecond, null }.Select(FirstAreasNurses)];

        Assert.Equal([0, 1, -1, 0], shares.Select(nurses => Math.Sign(nurses - 4)));

        int FirstAreasNurses(ComingArrivals? coming) => ShiftPlanner.Plan(policy, Shift(unit, coming)).Areas[0].Nurses;
    }

    [Fact]
    public void With_no_nurse_the_waiting_is_that_of_everybody_who_is_forecast()
    {
        // Twelve wait all shift. Half of an hour's arrivals come to this area, and wait from its middle on.
        var unit = TwoAreas("3", "3");
        var coming = ComingArrivals.Of(unit, 7, [8, 8, 0, 0, 0, 0, 0, 0, 0, 0, 2, 2], classShares: []);
        var expected = ((12 * 12) + (4 * 11.5) + (4 * 10.5) + 1.5 + 0.5) / 22;

        var wait = new ShiftForecast(AreaQueueModels.Of(unit)!.Value).MeanWaitHours(Shift(unit, coming), area: 0, nurses: 0);

        // The chain's steps are of a quarter of an hour at most, so it may miss half of one for each of the ten who come.
        Assert.Equal(expected, wait, tolerance: 0.125 * 10 / 22);
    }

    [Fact]
    public void A_forecast_of_the_usual_rates_keeps_each_hours_mix_and_wraps_round_the_week()
    {
        var unit = TwoAreas("1", $"[{string.Join(',', Enumerable.Range(0, 24))}]");
        var trained = AreaQueueModels.Of(unit)!.Value;
        ImmutableArray<double> perHour = [.. Enumerable.Range(19, 24).Select(hour => 1.0 + (hour % 24))];

        var areas = ComingArrivals.Of(unit, firstHourOfWeek: 163, perHour, [1 / 12.5, 11.5 / 12.5])!.ApplyTo(trained);

        Assert.All(Enumerable.Range(0, 168), hour => Assert.Equal(0.5, areas[0].WorkIn(hour), 1e-6));
        Assert.All(Enumerable.Range(0, 168), hour => Assert.Equal(0.5 * (hour % 24), areas[1].WorkIn(hour), 1e-6));
    }

    [Fact]
    public void An_area_that_expected_nobody_gets_its_share_of_a_forecast()
    {
        var unit = TwoAreas("0", "3");

        var areas = ComingArrivals.Of(unit, 7, Steady(8), [0.25, 0.75])!.ApplyTo(AreaQueueModels.Of(unit)!.Value);

        Assert.Equal(0.25 * 8 / 2, areas[0].WorkIn(7), 1e-9);
    }

    [Theory]
    [InlineData(double.NaN, 0.5, 0.5)]
    [InlineData(double.PositiveInfinity, 0.5, 0.5)]
    [InlineData(-0.1, 0.5, 0.5)]
    [InlineData(71, 0.5, 0.5)]
    [InlineData(6, double.NaN, 0.5)]
    [InlineData(6, 1.5, -0.5)]
    [InlineData(6, 0.5, 0.2)]
    public void Nonsense_cannot_be_given_to_the_planner(double inOneHour, double share, double otherShare)
    {
        var unit = TwoAreas("3", "3");

        Assert.Null(ComingArrivals.Of(unit, 7, Steady(6).SetItem(5, inOneHour), [share, otherShare]));
        Assert.NotNull(ComingArrivals.Of(unit, 7, Steady(6).SetItem(5, 70), [0.5, 0.5]));
    }

    [Theory]
    [InlineData(21, 20, "much as usual")]
    [InlineData(1.2, 0.6, "much as usual")]
    [InlineData(21, 16, "a third more than usual")]
    [InlineData(15, 20, "a quarter fewer than usual")]
    [InlineData(50, 20, "2.5 times as many as usual")]
    [InlineData(1, 20, "far fewer than usual")]
    [InlineData(4, 0, "more than usual")]
    public void The_difference_from_the_usual_is_put_in_round_words(double forecast, double usual, string words) =>
        Assert.Equal(words, SurgeWords.Compare(forecast, usual));

    internal static string TwoAreasText(string first, string second, string staffing = "'lookahead'") => $$"""
        'shifts': ['07:00', '19:00'], 'nurses': 8, 'staffing': {{staffing}},
        'areas': [{'id': 'a', 'nurses': 4, 'classes': ['1']}, {'id': 'b', 'nurses': 4, 'classes': ['2']}],
        'classes': [
            {'id': '1', 'patientsPerNurse': 2, 'arrivalsPerHour': {{first}}, 'stay': {'distribution': 'exponential', 'meanHours': 2} },
            {'id': '2', 'patientsPerNurse': 2, 'arrivalsPerHour': {{second}}, 'stay': {'distribution': 'exponential', 'meanHours': 2} }]
        """;

    private static Unit TwoAreas(string first, string second) => Make.UnitOf(TwoAreasText(first, second));

    private static string Week(int surge) => $"[{string.Join(',', Enumerable.Range(0, 168).Select(h => h is >= 7 and < 79 ? surge : 3))}]";

    private static ImmutableArray<double> Steady(double perHour, int hours = 24) => [.. Enumerable.Repeat(perHour, hours)];

    private static StaffingInput Shift(Unit unit, ComingArrivals? coming)
    {
        var occupancy = new Occupancy(unit);
        for (var patientClass = 0; patientClass < 2; patientClass++)
            occupancy.SetWaiting(patientClass, count: 12, firstArrivalHours: 0);

        return new StaffingInput(occupancy, nurses: 8, startHourOfWeek: 7, hours: 12) { Coming = coming };
    }

    private static IStaffingPolicy Policy(string name, Unit unit)
    {
        var areas = AreaQueueModels.Of(unit)!.Value;
        return name switch
        {
            "balancing" => new BalancingPolicy(areas),
            "tracking" => new TrackingPolicy(areas, Order: [0, 1], Safety: 0),
            _ => new FluidPolicy(areas, Safety: 0),
        };
    }

    private static double[] Split(IStaffingPolicy policy, Unit unit, ComingArrivals? coming)
    {
        var nurses = new double[2];
        policy.Split(Shift(unit, coming), nurses);
        return nurses;
    }
}

using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Network;
using Hospital.Training.Outlook;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;
using static Hospital.Tests.Harness.Networks;

namespace Hospital.Tests.Training;

public sealed class NetworkTests
{
    private const string AtThree = "'dischargeHours': [0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1,0,0,0,0,0,0,0,0]";

    // The ward is an M/M/2 queue with a load of 1, in which a third of a patient waits.
    private static readonly Site Tandem = SiteOf(
        Unit("ed", beds: null, $"'arrivalsPerHour': 2, {Stay(1)}, {Next("ward", 0.25)}"), Unit("ward", beds: 2, Stay(2)));

    [Fact]
    public void Those_who_wait_for_the_ward_are_those_who_board_and_are_in_beds()
    {
        var units = Simulate(Tandem, hours: 30_000).Units!;

        Near(1 / 3.0, units["ed"].Boarding.Mean, 0.06);
        Near(2 + (1 / 3.0), units["ed"].InBed.Mean, 0.02);
        Near(1, units["ward"].InBed.Mean, 0.02);
        Assert.Equal(units["ward"].Waiting.Mean, units["ed"].Boarding.Mean, precision: 6);
    }

    [Fact]
    public void Two_single_beds_in_a_row_block_as_their_chain_says()
    {
        // With all rates 1, the states (0,0) (1,0) (0,1) (1,1) (blocked,1) have the weights 2, 3, 2, 1, 1.
        var site = SiteOf(Unit("ed", 1, $"'arrivalsPerHour': 1, 'limit': 1, {Stay(1)}, {Next("ward", 1)}"), Unit("ward", 1, Stay(1)));

        var report = Simulate(site, hours: 20_000);

        Near(1 / 9.0, report.Classes["all"].Boarding!.Value.Mean, 0.04);
        Near(5 / 9.0, report.Classes["all"].BlockedShare!.Value.Mean, 0.02);
        Near(4 / 9.0, report.Units!["ward"].InBed.Mean, 0.02);
    }

    [Theory]
    [InlineData("'limit': 0", 0)]
    [InlineData("'patience': {'distribution': 'exponential', 'meanHours': 2}", 2)]
    public void A_boarder_who_is_turned_away_or_gives_up_leaves_their_bed(string ward, double boarding)
    {
        var site = SiteOf(Unit("ed", null, $"'arrivalsPerHour': 1, {Stay(1)}, {Next("ward", 1)}"), Unit("ward", 0, $"{Stay(1)}, {ward}"));

        Near(1 + boarding, Simulate(site, hours: 5000).Units!["ed"].InBed.Mean, 0.04);
    }

    [Fact]
    public void Full_units_that_wait_for_each_other_swap_and_serve_everybody()
    {
        // Each patient has two stays in each unit on average.
        var site = SiteOf(
            Unit("ward", 1, $"'arrivalsPerHour': 0.15, {Stay(1)}, {Next("icu", 1)}"), Unit("icu", 1, $"{Stay(1)}, {Next("ward", 0.5)}"));

        var units = Simulate(site, hours: 50_000).Units!;

        Assert.All(units.Values, unit => Near(0.3, unit.InBed.Mean - unit.Boarding.Mean, 0.03));
    }

    [Fact]
    public void A_ring_of_three_swaps_too()
    {
        var site = SiteOf(
            Unit("a", 1, $"'arrivalsPerHour': 0.15, {Stay(1)}, {Next("b", 1)}"),
            Unit("b", 1, $"{Stay(1)}, {Next("c", 1)}"),
            Unit("c", 1, $"{Stay(1)}, {Next("a", 0.5)}"));

        Assert.All(Simulate(site, hours: 50_000).Units!.Values, unit => Near(0.3, unit.InBed.Mean - unit.Boarding.Mean, 0.03));
    }

    [Fact]
    public void A_swap_that_would_break_a_ratio_is_not_made_and_the_deadlock_is_refused()
    {
        // The one nurse can take a returning patient only if both beds are empty.
        var ward = $$"""
            'id': 'ward', 'beds': 2, 'nurses': 1, 'classes': [
                {'id': 'new', 'patientsPerNurse': 2, 'arrivalsPerHour': 0.3, {{Stay(1)}}, {{Next("icu", 1)}}},
                {'id': 'back', 'patientsPerNurse': 1, {{Stay(1)}}}]
            """;
        var site = SiteOf(ward, Unit("icu", 1, $"{Stay(1)}, 'next': [{{'unit': 'ward', 'class': 'back', 'share': 1}}]"));

        var error = Assert.Throws<PolicyNotApplicableException>(() => Simulate(site, hours: 2000));

        Assert.Contains("icu for ward, ward for icu", error.Message);
    }

    [Fact]
    public void The_same_patients_come_whatever_the_threads_and_the_beds()
    {
        var roomier = Tandem.WithAddedBeds(Tandem.Units[1], areaId: null, beds: 1);

        Assert.Equal(Simulate(Tandem, 500, threads: 1).Units, Simulate(Tandem, 500, threads: 3).Units);
        Assert.Equal(Requests(Tandem), Requests(roomier));
        Assert.Equal(3, roomier.Units[1].TotalBeds());

        static IEnumerable<string> Requests(Site site) => History(site, 20).OfType<BedRequest>().Select(asked => $"{asked.Id} {asked.At}");
    }

    [Fact]
    public void Discharge_hours_time_only_those_who_go_home_and_can_be_made_earlier()
    {
        var site = SiteOf(
            Unit("ward", null, $"'arrivalsPerHour': 1, {Stay(30)}, {AtThree}, {Next("icu", 0.5)}"), Unit("icu", null, Stay(1)));

        var events = History(site.WithEarlierDischarges(4), days: 30).FindAll(made => made.Unit == "ward");

        Assert.All(events.OfType<Discharge>(), left => Assert.InRange(left.At.InUtc().TimeOfDay, new(11, 0), new(12, 0)));
        Assert.Equal(24, events.OfType<BedRequest>().Select(request => request.At.InUtc().Hour).Distinct().Count());
    }

    [Fact]
    public void Alone_a_ward_has_its_transfers_and_an_ED_its_boarding()
    {
        var ed = StandAloneModel.Of(Tandem, Tandem.Units[0]).Classes[0];
        var ward = OutlookModel.Of(Tandem, Tandem.Units[1], ConfigurationLoader.For(Tandem, trainer: null))!.Classes[0];

        Near(1 + (1 / 6.0), ed.Stay!.MeanHours, 0.02);
        Near(0.5, Assert.Single(ward.Arrivals!.Values), 0.03);
    }

    [Fact]
    public void Alone_a_ward_has_its_transfers_at_their_hours()
    {
        var mornings = string.Join(',', Enumerable.Range(0, 24).Select(hour => hour < 12 ? 4 : 0));
        var site = SiteOf(
            Unit("ed", null, $"'arrivalsPerHour': [{mornings}], {Stay(0.1)}, {Next("ward", 0.5)}"), Unit("ward", null, Stay(2)));

        var arrivals = StandAloneModel.Of(site, site.Units[1]).Classes[0].Arrivals!;

        Near(2, arrivals[6], 0.06);
        Assert.Equal(0, arrivals[18]);
    }

    [Fact]
    public void A_unit_that_only_others_feed_is_trained_alike_by_the_worker_and_by_commands()
    {
        var site = SiteOf(Unit("ed", null, $"'arrivalsPerHour': 2, {Stay(1)}, {Next("ward", 0.25)}"), $"'priority': 'gc-mu-h', {Ward()}");

        var served = ConfigurationLoader.For(site, new PolicyTrainer()).Find("ward", PolicyKind.Priority)!;

        Assert.Equal(PolicyPair.Train(site, site.Units[1], new RunContext()).Priority.Text, served.File);

        static string Ward() => Unit("ward", 2, $"{Stay(2)}, 'patience': {{'distribution': 'exponential', 'meanHours': 9}}");
    }

    [Theory]
    [InlineData("[{'unit': 'wart', 'share': 0.1}]", "", "next[0].unit is \"wart\", which is not a unit")]
    [InlineData("[{'unit': 'ed', 'share': 0.1}]", "", "another unit")]
    [InlineData("[{'unit': 'ward', 'class': 'x', 'share': 0.1}]", "", "not a class of unit ward")]
    [InlineData("[{'unit': 'ward', 'share': 0.6}, {'unit': 'ward', 'share': 0.5}]", "", "add up to 1.1")]
    [InlineData("[{'unit': 'ward', 'share': 1}]", "", "none ever leaves")]
    [InlineData("[]", "'preemptive': true,", "unit ward, which is preemptive")]
    public void A_next_that_cannot_be_is_refused(string next, string ward, string complaint)
    {
        var error = Assert.Throws<InvalidInputException>(
            () => SiteOf(Unit("ed", 1, $"'next': {next}"), ward + Unit("ward", 1, Next("ed", 1))));

        Assert.Contains(complaint, error.Message);
    }

    private static void Near(double expected, double actual, double share) => Assert.Equal(expected, actual, share * expected);
}

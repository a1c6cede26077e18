using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Policies.WhatIf;
using Hospital.Tests.Harness;
using Hospital.Training.Network;
using Hospital.Training.Simulation;
using NodaTime;
using static Hospital.Tests.Harness.Networks;

namespace Hospital.Tests.Training;

public sealed class SimulatedRoomsTests
{
    private const string OneDouble = "'beds': [{'id': '1A', 'room': '1'}, {'id': '1B', 'room': '1'}]";
    private const string TwoDoubles =
        "'beds': [{'id': '1A', 'room': '1'}, {'id': '1B', 'room': '1'}, {'id': '2A', 'room': '2'}, {'id': '2B', 'room': '2'}]";

    private const string Mixed = """
        'cohorts': ['F', 'M'], 'beds': [{'id': '1', 'has': ['telemetry']}, {'id': '2A', 'room': '2', 'has': ['telemetry']},
            {'id': '2B', 'room': '2'}, {'id': '3A', 'room': '3'}, {'id': '3B', 'room': '3'}, {'id': '3C', 'room': '3'}]
        """;

    private static readonly string FewerAtNight =
        $"'staffedBeds': [{string.Join(',', Enumerable.Range(0, 24).Select(h => h < 8 ? 3 : 6))}]";

    [Fact]
    public void Single_rooms_for_everybody_are_counted_beds()
    {
        var rest = $$"""
            {{FewerAtNight}}, 'turnoverMinutes': 20, 'classes': [
                {'id': '1', 'protected': true, 'arrivalsPerHour': 1, {{Stay(1)}}, 'needs': {'alone': 0.3} },
                {'id': '2', 'maxWaitMinutes': 60, 'arrivalsPerHour': 2, {{Stay(1)}} }]
            """;
        var singles = string.Join(',', Enumerable.Range(1, 6).Select(bed => $"{{'id': '{bed}', 'room': '{bed}'}}"));

        var inRooms = Run(Make.UnitOf($"'cohorts': ['F', 'M'], 'beds': [{singles}], {rest}"), hours: 300);
        var counted = Run(Make.UnitOf($"'beds': 6, {rest}"), hours: 300);

        Assert.Equal(counted.Classes, inRooms.Classes);
        Assert.InRange(counted.Classes["2"].WaitMinutes.Mean, 5, 500);
        Assert.Equal(0, inRooms.BlockedBeds!.Value.Mean);
        Assert.Null(counted.BlockedBeds);
    }

    [Fact]
    public void Two_doubles_with_everybody_alone_are_an_MM2_queue_that_blocks_a_bed_for_each_patient()
    {
        // With a load of 1, a third of a patient waits.
        var report = Run(Ward(TwoDoubles, "'needs': {'alone': 1}"), hours: 15_000);

        Assert.Equal(1 / 3.0, report.Classes["all"].Waiting.Mean, tolerance: 0.03);
        Assert.Equal(1, report.BlockedBeds!.Value.Mean, tolerance: 0.02);
        Assert.Equal(report.Classes["all"].InBed.Mean, report.BlockedBeds.Value.Mean, precision: 6);
    }

    [Fact]
    public void One_who_fits_goes_ahead_of_one_who_does_not()
    {
        var unit = Ward($"'cohorts': ['F', 'M'], {OneDouble}", "'targetMinutes': 1");
        var cohorts = new Queue<string>(["F", "M", "F"]);
        var patients = Enumerable.Range(0, 3).Select(hour => new SimulatedArrival(hour, 0, 10, double.PositiveInfinity)).ToArray();
        var experiment = new Experiment(unit, 30, 0, 1, new RunContext())
        {
            Arrivals = _ => new RecordedArrivals(patients),
            AdjustStart = (start, _) => start with { NeedsOfNext = _ => new StatedNeeds([], cohorts.Dequeue()) },
        };

        var admissions = SimulatedFeed.Draw(experiment, new AcuityPolicy(), new FixedStaffingPolicy(), Histories.Start).OfType<Admission>();

        Assert.Equal(["ED-1001 0", "ED-1003 2", "ED-1002 12"], admissions.Select(a => $"{a.Visit} {(a.At - Histories.Start).TotalHours}"));
    }

    [Fact]
    public void Needs_and_cohorts_come_in_their_shares_and_are_the_same_whoever_is_turned_away()
    {
        const string Shares = "'limit': 4, 'needs': {'alone': 0.2, 'telemetry': 0.5}, 'cohorts': {'F': 0.7, 'M': 0.3}";

        var arrivals = Arrivals(Mixed);
        var toSlowerWard = Arrivals($"{Mixed}, 'turnoverMinutes': 120");

        Assert.Equal(0.2 * 0.5, arrivals.Average(came => came.Needs!.Count == 2 ? 1 : 0), tolerance: 0.025);
        Assert.Equal(0.7, arrivals.Average(came => came.Cohort == "F" ? 1 : 0), tolerance: 0.03);
        var byVisit = arrivals.ToDictionary(came => came.Visit, came => came.Stated());
        Assert.InRange(toSlowerWard.Count, 1000, arrivals.Count - 100);
        Assert.All(toSlowerWard, came => Assert.Equal(byVisit.GetValueOrDefault(came.Visit, came.Stated()), came.Stated()));

        static List<Arrival> Arrivals(string beds)
        {
            var experiment = new Experiment(Ward(beds, Shares), 3000, 0, 1, new RunContext());
            return [.. SimulatedFeed.Draw(experiment, new AcuityPolicy(), new FixedStaffingPolicy(), Histories.Start).OfType<Arrival>()];
        }
    }

    [Fact]
    public void A_run_from_a_census_counts_its_beds()
    {
        var census = new WhatIfState(0, Waiting: [2], InBed: [2], WaitedHours: [0], Nurses: null);
        var unit = Ward($"'cohorts': ['F', 'M'], {TwoDoubles}", "'needs': {'alone': 1}");
        var experiment = new Experiment(unit, 1, 0, 1, new RunContext()).StartingFrom(census);

        var run = experiment.StartRun(0, new AcuityPolicy(), new FixedStaffingPolicy());

        Assert.Equal(4, run.Occupancy.UnitPatients);
    }

    [Fact]
    public void A_mix_of_needs_that_no_bed_meets_ends_the_run_with_a_warning()
    {
        var unit = Ward("'beds': [{'id': '1', 'has': ['a']}, {'id': '2', 'has': ['b']}]", "'needs': {'a': 1, 'b': 1}");

        Assert.Contains("some bed suits every mix", Run(unit, hours: 1e9, runs: 1).Warnings[0]);
    }

    [Fact]
    public void A_swap_that_would_mix_cohorts_is_not_made_and_the_deadlock_is_refused()
    {
        // Sooner or later the ward's room holds two of one cohort, and intensive care one of the other.
        var ward = $$"""
            'id': 'ward', 'cohorts': ['F', 'M'], {{OneDouble}}, 'classes': [
                {'id': 'new', 'arrivalsPerHour': 0.3, {{Stay(1)}}, {{Next("icu", 1)}}}, {'id': 'back', {{Stay(1)}}}]
            """;
        var site = SiteOf(ward, Unit("icu", 1, $"{Stay(1)}, 'next': [{{'unit': 'ward', 'class': 'back', 'share': 1}}]"));

        var error = Assert.Throws<PolicyNotApplicableException>(() => Simulate(site, hours: 1000));

        Assert.Contains("icu for ward, ward for icu", error.Message);
    }

    [Fact]
    public void A_boarder_keeps_their_cohort_and_the_needs_that_the_next_unit_knows()
    {
        var icu = "'id': 'icu', 'cohorts': ['F', 'M'], 'beds': [{'id': '1', 'has': ['ventilator']}], 'classes': [{'id': 'all', "
            + $"'arrivalsPerHour': 0.3, 'needs': {{'alone': 0.5, 'ventilator': 1}}, {Stay(1)}, {Next("ward", 1)}}}]";
        var ward = $"'id': 'ward', {Mixed}, 'classes': [{{'id': 'all', 'needs': {{'alone': 1, 'telemetry': 1}}, {Stay(1)}}}]";

        var events = History(SiteOf(icu, ward), days: 10);

        var arrivals = events.OfType<Arrival>().ToDictionary(came => came.Visit);
        Assert.InRange(events.OfType<BedRequest>().Count(), 50, 100);
        Assert.All(events.OfType<BedRequest>(), request =>
        {
            var came = arrivals[request.Visit];
            Assert.Equal(came.Cohort, request.Cohort);
            Assert.Equal(came.Needs!.Except(["ventilator"]).Append("telemetry"), request.Needs);
        });
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(30, 0)]
    [InlineData(30, 8)]
    public void Replaying_the_feed_of_connected_units_raises_no_flag(int turnoverMinutes, int lagMinutes)
    {
        var patients = $"'needs': {{'alone': 0.2, 'telemetry': 0.2}}, 'arrivalsPerHour': 0.3, {Stay(4)}";
        var site = SiteOf(WardSendingTo("a", "b"), WardSendingTo("b", "a"));
        var network = UnitNetwork.Around(site, site.Units[0]);
        var experiment = new NetworkExperiment(network, 300, WarmupHours: 0, Runs: 1, new RunContext());
        var replayer = new Replayer(ConfigurationLoader.For(site, trainer: null), _ => { });

        var events = NetworkFeed.Draw(experiment, UnitPolicies.TodaysPractice(network), Histories.Start, Duration.FromMinutes(lagMinutes));

        foreach (var instant in events.GroupBy(made => made.At))
        {
            instant.ToList().ForEach(replayer.Play);
            var statuses = site.Units.Select(unit => StatusReport.Of(replayer.Engine, replayer.Engine.FindUnit(unit.Id)!, instant.Key));
            Assert.Empty(statuses.SelectMany(status => status.Flags).Select(flag => $"{instant.Key} {flag.Visit} {flag.Text}"));
        }

        var closures = events.OfType<CapacityChange>().ToList();
        Assert.Contains(closures, change => change.Status == BedStatus.Closed);
        Assert.Equal(turnoverMinutes > 0, closures.Exists(change => change.Status == BedStatus.Cleaning));

        string WardSendingTo(string id, string next) =>
            $"'id': '{id}', {Mixed}, {FewerAtNight}, 'turnoverMinutes': {turnoverMinutes}, 'staleAfterHours': 500, "
            + $"'classes': [{{'id': 'all', {patients}, {Next(next, 0.3)}}}]";
    }

    private static Unit Ward(string beds, string patients) =>
        Make.UnitOf($"{beds}, 'classes': [{{'id': 'all', 'arrivalsPerHour': 1, {Stay(1)}, {patients}}}]");

    private static SimulationReport Run(Unit unit, double hours, int runs = 4)
    {
        var experiment = new Experiment(unit, hours, WarmupHours: 20, runs, new RunContext());
        return SimulationReport.Of(unit, experiment.Run(new AcuityPolicy(), new FixedStaffingPolicy()));
    }
}

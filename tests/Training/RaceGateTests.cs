using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Gate;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>The gate in a race's heats and final.</summary>
public sealed class RaceGateTests
{
    [Fact]
    public void A_heat_gives_a_challenger_the_benefit_of_the_doubt()
    {
        var unit = UnitOf(GateUnits.BookedWithLimit(29));
        var (acuity, fifo) = (PolicyFile.Untrained("acuity", unit), PolicyFile.Untrained("fifo", unit));
        var stage = new RaceStage(Experiment.OfSize(unit, 20_000, new RunContext()), PolicyKind.Priority);
        var gate = new PromotionGate(unit, 1);

        var qualifiers = new Heat(1, stage, gate, acuity, new RaceField(unit, acuity)).Run([fifo, BookedFirst(unit)], places: 1);

        Assert.Equal([fifo], qualifiers);
        Assert.Equal(GateRule.BreaksWaitLimit, gate.Judge(stage.EvidenceOf(fifo), stage.EvidenceOf(acuity)).Rule);
    }

    [Fact]
    public void A_dearer_policy_that_keeps_a_limit_wins_and_a_cheaper_one_that_breaks_it_is_ruled_out()
    {
        var (best, report) = RaceFifoAndBookedFirst(GateUnits.BookedWithLimit(20));

        Assert.Equal((true, "c-mu"), (report.Passed, best!.Name));
        Assert.Matches("^c-mu keeps the wait limits, whereas under acuity class booked waits .* an hour more.$", report.Why);
        Assert.StartsWith("ruled out: class booked would wait", Outcome(report, "fifo"));
    }

    /// <summary>In so busy a unit even the final's intervals are wide, and in order of arrival the wait is 478 minutes.</summary>
    [Fact]
    public void A_finalist_that_may_break_a_limit_gives_its_place_to_the_next_best()
    {
        var (best, report) = RaceFifoAndBookedFirst(GateUnits.BookedWithLimit(470, walkIns: 1.94, booked: 1.94));

        Assert.Equal((true, "c-mu"), (report.Passed, best!.Name));
        Assert.StartsWith("lost the final: class booked would wait", Outcome(report, "fifo"));
    }

    [Fact]
    public void An_incumbent_that_keeps_the_limit_is_not_replaced_by_a_dearer_policy()
    {
        var report = RaceFifoAndBookedFirst(GateUnits.BookedWithLimit(60)).Report;

        Assert.False(report.Passed);
        Assert.EndsWith("is not clear of zero.", report.Why);
    }

    [Fact]
    public void The_report_says_so_when_no_policy_keeps_a_limit()
    {
        var report = RaceFifoAndBookedFirst(GateUnits.BookedWithLimit(5)).Report;

        Assert.False(report.Passed);
        Assert.EndsWith("over its limit of 5, and no policy that was tried keeps the wait limits safely.", report.Why);
    }

    [Theory]
    [InlineData("", "saves")]
    [InlineData("'patience': {'distribution': 'exponential', 'meanHours': 6},", "stroke would leave unseen more often")]
    [InlineData("'limit': 5,", "stroke would be blocked more often")]
    public void A_lone_challenger_skips_the_heats_but_not_the_gate(string strokeSettings, string why)
    {
        var unit = UnitOf(GateUnits.QuietStrokeBay(strokeSettings));
        var gate = new PromotionGate(unit, ProtectedToleranceMinutes: 60);
        var race = new PolicyRace(unit, PolicyKind.Staffing, PolicyFile.Untrained("fixed", unit), gate, new RunContext());

        var report = race.Run([new PolicyChoice("dedicated")]).Report;

        Assert.Equal(why == "saves", report.Passed);
        Assert.Contains(why, report.Why);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(60, false)]
    public void A_command_with_no_store_races_through_the_gate_with_the_sites_tolerance(int toleranceMinutes, bool keepsUsualSplit)
    {
        var site = SiteOf(GateUnits.QuietStrokeBay(), $"'training': {{'protectedToleranceMinutes': {toleranceMinutes}}},");
        var notes = new List<string>();

        var pair = PolicyPair.Train(site, site.Units[0], new RunContext { Note = notes.Add });

        Assert.Equal(keepsUsualSplit, pair.Staffing.Rule is FixedStaffingPolicy);
        Assert.Contains(keepsUsualSplit ? "fixed stays" : "saves", Assert.Single(notes));
    }

    /// <summary>The usual split leaves the hall too few nurses to keep its limit under any order, and the named one does not.</summary>
    [Fact]
    public void A_command_with_no_store_races_priority_under_the_staffing_that_will_run()
    {
        const string Stay = "'stay': {'distribution': 'exponential', 'meanHours': 0.5}";
        var site = SiteOf($$"""
            'staffing': 'dedicated', 'shifts': ['06:00', '18:00'],
            'areas': [{'id': 'bay', 'nurses': 4, 'classes': ['rare']}, {'id': 'hall', 'nurses': 1, 'classes': ['common']}],
            'classes': [
              {'id': 'rare', 'cost': {'waiting': 1}, 'arrivalsPerHour': 0.4, {{Stay}}},
              {'id': 'common', 'cost': {'waiting': 1}, 'meanWaitLimitMinutes': 30, 'arrivalsPerHour': 1.6, {{Stay}}}]
            """);
        var notes = new List<string>();

        PolicyPair.Train(site, site.Units[0], new RunContext { Note = notes.Add });

        Assert.DoesNotContain("limit", notes.Single(note => note.StartsWith("The race for priority", StringComparison.Ordinal)));
    }

    private static PolicyFile BookedFirst(Unit unit) => PolicyFile.Of("c-mu", unit, new FixedOrderPolicy([1, 0]));

    private static RaceResult RaceFifoAndBookedFirst(string unitText)
    {
        var unit = UnitOf(unitText);
        var acuity = PolicyFile.Untrained("acuity", unit);
        var race = new PolicyRace(unit, PolicyKind.Priority, acuity, new PromotionGate(unit, 1), new RunContext());
        return race.RunTrained([PolicyFile.Untrained("fifo", unit), BookedFirst(unit)]);
    }

    private static string Outcome(RaceReport report, string name) => report.Field.Single(candidate => candidate.Name == name).Outcome;
}

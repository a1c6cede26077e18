using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;
using static Hospital.Tests.Harness.Scenario;

namespace Hospital.Tests.DecisionEngine;

public sealed class ShiftTests
{
    private const string TwoAreas = """
        'shifts': ['07:00', '19:00'], 'nurses': [6, 4], 'classes': [{'id': '1'}, {'id': '2'}],
        'areas': [{'id': 'a', 'nurses': 1, 'classes': ['1'], 'skills': ['trauma']}, {'id': 'b', 'nurses': 1, 'classes': ['2']}]
        """;

    [Theory]
    [InlineData("07:00", "2026-03-07", "03-07T12:00 03-08T11:00 03-09T11:00")]
    [InlineData("02:30", "2026-03-07", "03-07T07:30 03-08T07:30 03-09T06:30")]
    [InlineData("01:30", "2026-10-31", "10-31T05:30 11-01T05:30 11-02T06:30")]
    public void Shifts_follow_the_local_clock_across_daylight_saving(string start, string day, string expected)
    {
        var scenario = Given($"'shifts': ['{start}'], 'nurses': 3", $"{day}T05:00:00Z", "'timeZone': 'America/New_York',");

        scenario.WaitUntil(scenario.Now + NodaTime.Duration.FromHours(60));

        Assert.Equal(expected, string.Join(' ', scenario.Plans.Select(plan => $"{plan.At}"[5..16])));
    }

    [Fact]
    public void Each_shift_has_the_site_files_number_unless_a_roster_replaces_it()
    {
        var scenario = Given(TwoAreas).When(Event("shift", "07:40", "'nurses': 8")).WaitUntil("20:00");

        Assert.Equal(["3 3", "4 4", "2 2"], scenario.Plans.Select(Split));
        Assert.Equal(At("07:00"), scenario.Plans[1].ShiftStart);
    }

    [Fact]
    public void An_early_roster_is_previewed_and_limits_nothing_until_its_shift_starts()
    {
        var scenario = Given(TwoAreas).When(Event("shift", "06:30", "'nurses': 10"));

        Assert.Equal((true, "5 5", 2), (scenario.Plans[^1].Preview, Split(scenario.Plans[^1]), scenario.Unit.Areas[0].Nurses));
        scenario.WaitUntil("07:00");
        Assert.Equal((false, "5 5", 5), (scenario.Plans[^1].Preview, Split(scenario.Plans[^1]), scenario.Unit.Areas[0].Nurses));
    }

    [Fact]
    public void A_roster_for_a_past_shift_changes_nothing_and_a_retracted_one_is_undone()
    {
        var roster = Event("shift", "19:10", "'nurses': 10");
        var scenario = Given(TwoAreas, "19:05").When(roster, Event("shift", "07:00", "'nurses': 2"), Retract(roster, "19:20"));

        Assert.Equal(["5 5", "2 2"], scenario.Plans.Select(Split));
    }

    [Fact]
    public void A_nurse_who_is_to_move_stays_with_the_patients_and_is_not_counted_twice()
    {
        var scenario = Given(TwoAreas, "08:00").When(Enumerable.Range(0, 3).Select(i => Admission($"p{i}", "08:00", "2"))).When(
            Arrival("x", "18:00", "1"), Arrival("y", "18:01", "1"), Arrival("z", "18:02", "2"),
            Event(
                "shift",
                "19:00",
                "'nurses': [{'id': 'n1', 'area': 'b', 'skills': ['Trauma']}, {'id': 'n2', 'area': 'b'}, {'id': 'n3', 'area': 'a'}, "
                    + "{'id': 'n4', 'area': 'b'}]"));

        var plan = scenario.Plans[^1];
        Assert.Equal(("2 2", 0), (Split(plan), plan.Shortfall));
        Assert.Equal(["n1"], plan.Areas[0].Staff.Select(post => post.Nurse));
        Assert.Equal(
            [("n2", 1, null), ("n3", 1, "a"), ("n4", 1, null)],
            plan.Areas[1].Staff.Select(post => (post.Nurse, post.Visits.Count, post.MovesTo)));
        Assert.Equal("x>a y z", scenario.Advice);
        Assert.Equal("x>a y>a z", scenario.When(Discharge("p0", "19:30")).Advice);
    }

    [Fact]
    public void An_event_at_the_minute_of_a_shift_change_meets_the_new_shift_in_replay_and_live()
    {
        const string Unit = "'shifts': ['07:00', '19:00'], 'nurses': [2, 1]";
        UnitEvent[] events = [Admission("in", "18:00"), Arrival("v", "19:00")];
        var replayed = new List<Decision>();
        var replayer = new Replayer(ConfigurationLoader.For(SiteOf(Unit), trainer: null), replayed.Add);

        Array.ForEach(events, replayer.Play);
        var live = Given(Unit, "18:00").When(events);

        Assert.False(Assert.Single(replayed.OfType<PatientPriority>()).Queue[0].Admit);
        Assert.False(Assert.Single(live.Decisions.OfType<PatientPriority>()).Queue[0].Admit);
    }

    [Fact]
    public void A_shift_that_is_due_starts_before_an_event_even_if_no_tick_came_first()
    {
        var scenario = Given("'shifts': ['07:00', '19:00'], 'nurses': [2, 1]", "18:00").When(Admission("in", "18:00"));

        scenario.SetClock("19:05").Deliver(Arrival("v", "19:05"));

        Assert.Equal(("v", "clock"), (scenario.Advice, Assert.Single(scenario.Plans).Cause));
    }

    [Fact]
    public void A_worker_that_restarts_with_an_edit_after_a_shift_change_advises_with_the_new_shift()
    {
        const string Unit = "'shifts': ['07:00', '19:00'], 'nurses': [2, 1]";
        var scenario = Given(Unit, "18:00").When(Admission("in", "18:00"), Arrival("v", "18:30"));

        scenario.SetClock("19:05").Restart(SiteOf($"'priority': 'fifo', {Unit}"));

        Assert.Equal("v", scenario.Advice);
    }

    [Fact]
    public void A_missing_skill_is_a_shortfall()
    {
        var plan = Given(TwoAreas).When(Event("shift", "07:00", "'nurses': [{'id': 'n1'}, {'id': 'n2'}]")).Plans[^1];

        Assert.Equal((1, "trauma", "shortfall"), (plan.Shortfall, Assert.Single(plan.Areas[0].MissingSkills!), plan.Areas[0].Reason.Code));
    }

    [Fact]
    public void The_plan_says_when_the_ratios_fit_in_total_but_not_by_name()
    {
        var plan = Given("'classes': [{'id': '1', 'patientsPerNurse': 1.5}]")
            .When("abc".Select(visit => Admission($"{visit}", "06:00", "1")))
            .When(Event("shift", "07:00", "'nurses': [{'id': 'n1'}, {'id': 'n2'}]")).Plans[^1];

        Assert.Equal((1, 1), (plan.Shortfall, plan.Areas[0].Uncovered?.Count));
    }

    [Fact]
    public void An_edit_that_leaves_staffing_alone_moves_no_nurse()
    {
        var scenario = Given(TwoAreas).WaitUntil("09:00").Restart(SiteOf($"'priority': 'fifo', {TwoAreas}"));

        Assert.Single(scenario.Plans);
        Assert.Equal("4 4", Split(scenario.Restart(SiteOf(TwoAreas.Replace("[6, 4]", "8"))).Plans[^1]));
    }

    private static string Split(NurseAssignment plan) => string.Join(' ', plan.Areas.Select(area => area.Nurses));

    [Fact]
    public void A_corrected_roster_gives_a_new_plan_in_which_nurses_who_stay_keep_their_patients()
    {
        var scenario = Given("'shifts': ['07:00', '19:00'], 'classes': [{'id': '1', 'patientsPerNurse': 4}]", now: "06:00")
            .When(Enumerable.Range(0, 6).Select(i => Admission($"v{i}", "06:30", "1")))
            .When(Event("shift", "07:00", "'nurses': [{'id': 'a'}, {'id': 'b'}, {'id': 'c'}]"))
            .When(Event("shift", "07:10", "'nurses': [{'id': 'd'}, {'id': 'c'}, {'id': 'a'}]"));

        var (first, second) = (Loads(scenario.Plans[^2]), Loads(scenario.Plans[^1]));

        Assert.Equal([first["a"], first["b"], first["c"]], [second["a"], second["d"], second["c"]]);
        Assert.All(second.Values, visits => Assert.Equal(2, visits.Count));

        static Dictionary<string, IReadOnlyList<string>> Loads(NurseAssignment plan) =>
            plan.Areas[0].Staff.ToDictionary(post => post.Nurse, post => post.Visits);
    }

    [Fact]
    public void The_preview_of_the_next_shift_expects_a_shorter_wait_where_it_adds_nurses_and_stores_nothing()
    {
        var site = SiteReader.Read(Repository.Read("config/ed.json"), "ed").WithPolicy(PolicyKind.Priority, "acuity");
        var scenario = new Scenario(site, At("11:00"))
            .When(Enumerable.Range(0, 25).Select(i => Arrival($"v{i}", "11:00", "3")));
        var stored = scenario.Decisions.Count;

        var preview = StatusReport.Preview(scenario.Engine, scenario.Engine.FindUnit("ed")!, scenario.Now)!;

        var main = preview.Areas.Single(area => area.Area == "main");
        Assert.Equal((true, At("12:00"), 1), (preview.Preview, preview.ShiftStart, main.Change));
        Assert.InRange(main.ExpectedWaitMinutes!.Value, 1, main.UsualWaitMinutes!.Value - 1);
        Assert.Equal(stored, scenario.Decisions.Count);
    }
}

using System.Text;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Tests.Harness;
using Hospital.Training.Rounds;
using NodaTime;
using NodaTime.Testing;
using static Hospital.Tests.Harness.Make;
using static Hospital.Tests.Harness.Scenario;

namespace Hospital.Tests.DecisionEngine;

public sealed class ClockJumpTests
{
    private const string Unit = "'beds': 0, 'shifts': ['07:00', '19:00'], 'nurses': [2, 1], 'classes': [{'id': '3', 'maxWaitMinutes': 60}]";
    private const string Tomorrow = "2026-03-03T08:00:00Z";
    private const string NextYear = "2027-03-02T08:00:00Z";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void When_the_clock_comes_back_waits_are_true_and_shift_plans_go_on(bool whileStopped)
    {
        var scenario = Given(Unit, "08:00").When(Arrival("a", "07:50", "3")).JumpClock(Tomorrow);
        Assert.Equal("overdue", scenario.Queue[0].Reason.Code);

        ComeBack(scenario, "08:00", whileStopped);

        Assert.Equal((10, "policy"), (scenario.Queue[0].WaitedMinutes, scenario.Queue[0].Reason.Code));
        Assert.Equal(At("07:00"), scenario.Unit.Plan!.ShiftStart);
        Assert.Contains("jumped back", scenario.ClockNews[^1], StringComparison.Ordinal);
        Assert.Equal(At("19:00"), scenario.Restart(scenario.Engine.Site!).WaitUntil("19:00").Plans[^1].ShiftStart);
        Assert.Equal(0, Audit.Run(scenario.Journal).Differing);
    }

    [Fact]
    public void A_worker_that_started_on_a_clock_that_was_ahead_follows_it_back()
    {
        var scenario = Given(Unit, Tomorrow).Deliver(Arrival("a", "07:50", "3"));

        scenario.JumpClock("08:00");

        Assert.Equal((10, At("07:00")), (scenario.Queue[0].WaitedMinutes, scenario.Unit.Plan!.ShiftStart));
    }

    [Fact]
    public void A_small_step_back_is_waited_out()
    {
        var scenario = Given(Unit, "08:00").When(Arrival("a", "08:00", "3")).JumpClock("07:50").Deliver(Arrival("b", "07:50", "3"));

        Assert.Equal(At("08:00"), scenario.Decisions[^1].At);
        Assert.Empty(scenario.ClockNews);
    }

    [Fact]
    public void A_clock_that_falls_behind_loses_and_changes_no_event()
    {
        var scenario = Given(Unit, "09:00").When(Arrival("a", "09:00", "3")).JumpClock("08:00").Deliver(Arrival("b", "09:00", "3"));

        scenario.JumpClock("09:00");

        Assert.Equal([At("09:00"), At("09:00")], scenario.Unit.Waiting.Select(patient => patient.ArrivedAt));
        Assert.Single(scenario.ClockNews);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Events_that_were_dated_by_the_wrong_clock_are_moved_to_their_true_time(bool whileStopped)
    {
        var scenario = Given(Unit, "08:00").JumpClock(Tomorrow);
        scenario.Deliver(Arrival("a", Tomorrow, "3"), Event("census", Tomorrow, "'waiting': [{'visit': 'a'}], 'inBed': []"));

        ComeBack(scenario, "08:00", whileStopped);
        scenario.When(Arrival("b", "08:05", "3"), Discharge("a", "08:10")).Deliver(Arrival("c", Tomorrow, "3"));

        Assert.Equal("b |", scenario.Census);
        Assert.Equal(Outcome.Rejected, scenario.Receipts[^1].Outcome);
        Assert.Equal(0, Audit.Run(scenario.Journal).Differing);
    }

    [Fact]
    public void So_are_HL7_messages()
    {
        var scenario = new Scenario(ToldFeed.Site, At("08:00")).JumpClock(Tomorrow);
        Send("A04", Tomorrow, "ED^WAIT");

        scenario.JumpClock("08:00").WaitUntil("08:30");
        Send("A02", "08:30", "ED^1^A");

        Assert.Equal("a ed - 08:00 08:30@1-A -", ToldFeed.Stays(scenario));

        void Send(string trigger, string at, string place) =>
            scenario.Receive(Encoding.UTF8.GetBytes(Adt.Message(trigger, At(at), Adt.Visit("a", place))));
    }

    [Fact]
    public void A_true_event_is_not_too_old_for_a_clock_that_has_just_jumped() =>
        Assert.Equal("a |", Given(Unit, "08:00").JumpClock(NextYear).Deliver(Arrival("a", "08:00", "3")).Census);

    [Fact]
    public void Retention_removes_nothing_by_a_clock_that_is_ahead_and_goes_on_once_it_is_back()
    {
        using var folder = new Scratch();
        using var store = new SqliteStore(folder.Root);
        using var journal = store.Open("test");
        var site = SiteOf(ThreeClasses, "'lateDays': 1, 'retainDays': 10,");
        var scenario = new Scenario(site, At("08:00"), journal);
        PassDays(scenario, 8);
        var today = $"{scenario.Now}";

        scenario.SetClock(NextYear).Restart(site);
        Prune(journal, scenario);
        Assert.Null(journal.BaseSnapshot());

        PassDays(scenario.JumpClock(today), 20);
        Prune(journal, scenario);
        Assert.Equal(scenario.Now - Duration.FromDays(10), journal.BaseSnapshot()!.At);
        Assert.Equal(0, Audit.Run(journal).Differing);
    }

    [Fact]
    public void A_round_that_is_dated_in_the_future_does_not_hold_up_training()
    {
        var round = new PolicyLogEntry(At(NextYear), "ed", PolicyAction.Trained, "trainer", "");

        Assert.False(TrainingSchedule.IsWithin(Duration.FromDays(7), round, At("08:00")));
    }

    private static void ComeBack(Scenario scenario, string time, bool whileStopped)
    {
        if (whileStopped)
            scenario.SetClock(time).Restart(scenario.Engine.Site!);
        else
            scenario.JumpClock(time);
    }

    private static void PassDays(Scenario scenario, int days)
    {
        for (var day = 0; day < days; day++)
        {
            var at = $"{scenario.Now + Duration.FromDays(1)}";
            scenario.When(Arrival(at, at), Discharge(at, at));
        }
    }

    private static void Prune(IJournal journal, Scenario scenario) =>
        new JournalPruner(journal, new FakeClock(scenario.Now)).PruneIfDue(scenario.Engine.Site!);
}

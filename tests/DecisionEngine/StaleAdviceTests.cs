using System.Text;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.SiteFiles;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;
using static Hospital.Tests.Harness.Scenario;

namespace Hospital.Tests.DecisionEngine;

public sealed class StaleAdviceTests
{
    private const string HalfAnHour = "'silentAfterMinutes': 30,";
    private const string TwoShifts = "'shifts': ['07:00', '19:00'], 'nurses': 2";

    [Fact]
    public void Advice_from_a_backlog_is_marked_and_is_given_again_once_the_feed_catches_up()
    {
        var scenario = Given(now: "12:00", site: HalfAnHour).Deliver(Arrival("a", "06:00", "3"), Triage("a", "11:29", "3"));

        scenario.Restart(scenario.Engine.Site!).Deliver(Triage("a", "11:30", "3"), Triage("a", "11:40", "3"));

        Assert.Equal([true, false], scenario.Decisions.Select(decision => decision.Stale));
        Assert.Equal([true, false], scenario.Journal.DecisionsAfter(0, 9).Select(each => each.Json.AsSpan().IndexOf("stale"u8) >= 0));
        Assert.Equal(0, Audit.Run(scenario.Journal).Differing);
    }

    [Fact]
    public void A_shift_that_was_planned_during_a_backlog_is_planned_again()
    {
        var scenario = Given(TwoShifts, "05:00", HalfAnHour).When(Admission("a", "05:00")).WaitUntil("08:00");

        scenario.Deliver(Discharge("a", "06:00"), Admission("b", "07:55"), Admission("c", "07:56"));

        Assert.Equal([(At("07:00"), true), (At("07:00"), false)], scenario.Plans.Select(plan => (plan.ShiftStart, plan.Stale)));
        Assert.Equal(0, Audit.Run(scenario.Journal).Differing);
    }

    [Fact]
    public void A_quiet_unit_is_behind_when_its_whole_site_is_and_catches_up_with_it()
    {
        const string Units = "{'id': 'ed', 'classes': [{'id': '1', 'arrivalsPerHour': 0.1}]}, {'id': 'busy'}";
        var site = SiteReader.Read(Quoted($"{{'site': 'test', 'units': [{Units}]}}"), "site.json");

        var scenario = new Scenario(site, At("12:00")).Deliver(Arrival("a", "06:00"), Arrival("b", "12:00").WithUnit("busy"));

        Assert.Equal([true, false], scenario.Decisions.Where(each => each.Unit == "ed").Select(each => each.Stale));
    }

    [Fact]
    public void A_correction_in_a_backlog_of_HL7_is_no_sign_of_a_live_feed()
    {
        var scenario = new Scenario(ToldFeed.Site, At("18:00"));

        foreach (var message in AdtScript.Messages("A04 08:00 a ED^WAIT; A11 08:10 a ED^WAIT; A04 08:20 b ED^WAIT"))
            scenario.Receive(Encoding.UTF8.GetBytes(message));

        Assert.Equal([true, true, true], scenario.Decisions.Select(decision => decision.Stale));
    }

    [Fact]
    public void A_replay_marks_nothing()
    {
        var decisions = new List<Decision>();
        var replayer = new Replayer(ConfigurationLoader.For(SiteOf(TwoShifts, HalfAnHour), trainer: null), decisions.Add);

        replayer.Play(Admission("a", "01:00"));
        replayer.Play(Discharge("a", "09:00"));

        Assert.False(Assert.Single(decisions).Stale);
    }
}

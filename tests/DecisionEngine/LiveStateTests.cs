using Hospital.DecisionEngine.Worker;
using Hospital.Policies.SiteFiles;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;
using static Hospital.Tests.Harness.Scenario;

namespace Hospital.Tests.DecisionEngine;

public sealed class LiveStateTests
{
    [Fact]
    public void A_discharge_that_overtakes_its_admission_leaves_no_patient_behind() =>
        Assert.Equal("|", Given().When(Arrival("v", "08:00"), Discharge("v", "11:00"), Admission("v", "08:20")).Census);

    [Fact]
    public void An_admission_with_no_arrival_is_the_arrival_and_a_second_is_a_move()
    {
        var patient = Assert.Single(Given().When(Admission("v", "08:00", "2", bed: "x"), Admission("v", "09:00", bed: "y")).Unit.InBed);
        Assert.Equal((At("08:00"), At("08:00"), "2", "y"), (patient.ArrivedAt, patient.AdmittedAt, patient.Class, patient.Bed));
    }

    [Fact]
    public void Triage_changes_the_class_and_keeps_the_wait()
    {
        var patient = Assert.Single(Given().When(Arrival("v", "08:00", "3"), Triage("v", "08:40", "2")).Queue);
        Assert.Equal(("2", 40), (patient.Class, patient.WaitedMinutes));
    }

    [Fact]
    public void Triage_after_a_departure_brings_nobody_back() =>
        Assert.Equal("|", Given().When(Arrival("v", "08:00"), Event("left", "09:00", "'visit': 'v'"), Triage("v", "09:10", "2")).Census);

    [Fact]
    public void A_stay_of_no_length_is_over() =>
        Assert.Equal("|", Given().When(Discharge("v", "08:00"), Admission("v", "08:00"), Arrival("v", "08:00")).Census);

    [Fact]
    public void An_arrival_at_the_instant_of_the_last_departure_starts_a_new_stay()
    {
        var patient = Assert.Single(
            Given().When(Admission("v", "08:00", "1"), Arrival("v", "10:00"), Discharge("v", "10:00")).Unit.Waiting);
        Assert.Equal((At("10:00"), null), (patient.ArrivedAt, patient.Class));
    }

    [Fact]
    public void A_census_opens_what_is_missing_and_closes_the_earlier_stays_that_it_omits()
    {
        var scenario = Given().When(Arrival("gone", "07:00"), Arrival("kept", "07:10"), Arrival("later", "09:30"),
            Event("census", "09:00", "'waiting': [{'visit': 'new', 'since': '2026-03-02T06:00:00Z'}], 'inBed': [{'visit': 'kept'}]"),
            Arrival("told-late", "08:00"));

        Assert.Equal("new later | kept", scenario.Census);
        Assert.Equal(At("06:00"), scenario.Unit.Waiting[0].ArrivedAt);
    }

    [Fact]
    public void Retracting_a_census_brings_back_those_whom_it_closed()
    {
        var census = Event("census", "09:00", "'waiting': [{'visit': 'wrong'}], 'inBed': []");
        Assert.Equal("| v", Given().When(Admission("v", "07:00"), census, Retract(census, "09:05")).Census);
    }

    [Fact]
    public void A_retraction_works_before_its_target_and_can_itself_be_retracted()
    {
        var discharge = Discharge("v", "09:00");
        var retraction = Retract(discharge, "09:10");
        var scenario = Given().When(Admission("v", "08:00"), retraction, discharge);

        Assert.Equal("| v", scenario.Census);
        Assert.Equal("|", scenario.When(Retract(retraction, "09:20")).Census);
    }

    [Fact]
    public void A_repeated_id_changes_nothing_whatever_it_holds()
    {
        var first = Arrival("v", "08:00");
        var scenario = Given()
            .When(first, new Hospital.DecisionEngine.Events.Discharge { Id = first.Id, At = At("09:00"), Unit = "ed", Visit = "v" });

        Assert.Equal(("v |", Outcome.Duplicate), (scenario.Census, scenario.Receipts[1].Outcome));
    }

    [Fact]
    public void An_untimely_event_is_rejected_unless_its_visit_is_open_and_its_id_stays_free()
    {
        var (early, old) = (Arrival("early", "08:11"), Arrival("v", "2026-01-01T00:00:00Z", "2"));
        var scenario = Given(now: "08:00").Deliver(early, Arrival("soon", "08:10"), old, Admission("v", "07:00"), old).When(early);

        Assert.Equal(
            [Outcome.Rejected, Outcome.Stored, Outcome.Rejected, Outcome.Stored, Outcome.Stored, Outcome.Stored],
            scenario.Receipts.Select(r => r.Outcome));
        Assert.Collection(scenario.Journal.Rejections(0, 9),
            rejection => Assert.Contains("in the future", rejection.Cause, StringComparison.Ordinal),
            rejection => Assert.Equal("v", rejection.Event.GetProperty("visit").GetString()));
    }

    [Fact]
    public void Conflicts_are_applied_and_flagged_until_the_feed_puts_them_right()
    {
        var scenario = Given($"'nurses': 2, 'areas': [{{'id': 'a', 'beds': ['b1', 'b2']}}], {ThreeClasses}").When(
            Admission("x", "08:00", "1", bed: "b1"),
            Admission("y", "08:01", "7", bed: "b1"),
            Admission("z", "08:02", "2", "hall", "b9"),
            Triage("t", "08:03", "2"));

        Assert.Equal("t | x y z", scenario.Census);
        Assert.Equal(
            ["over-beds", "over-ratio", "shared-bed x", "unknown-class y", "shared-bed y", "unknown-area z",
                "unknown-bed z", "no-arrival t"],
            scenario.Unit.Flags.Select(flag => $"{flag.Code} {flag.Visit}".Trim()));
        Assert.Empty(scenario.When(Discharge("y", "09:00"), Discharge("z", "09:00"), Arrival("t", "07:50")).Unit.Flags);
    }

    [Fact]
    public void A_stay_that_never_ends_is_flagged_and_kept()
    {
        var scenario = Given("'staleAfterHours': 10").When(Admission("v", "08:00"));

        Assert.Empty(scenario.WaitUntil("17:59").Unit.Flags);
        Assert.Equal(("stale", "| v"), (Assert.Single(scenario.WaitUntil("18:01").Unit.Flags).Code, scenario.Census));
    }

    [Fact]
    public void Units_keep_their_own_state_and_sequence()
    {
        var scenario = new Scenario(SiteReader.Read(Quoted("{'site': 's', 'units': [{'id': 'ed'}, {'id': 'icu'}]}"), "f"), At("00:00"))
            .When(Arrival("v", "08:00"), Admission("v", "08:10"), Event("arrival", "09:00", "'unit': 'icu', 'visit': 'v'"));

        Assert.Equal(["ed 1", "ed 2", "icu 1"], scenario.Decisions.Select(decision => $"{decision.Unit} {decision.Sequence}"));
        Assert.Empty(scenario.Unit.Flags);
        Assert.Equal("two-units", Assert.Single(scenario.When(Event("admission", "09:30", "'unit': 'icu', 'visit': 'v'")).Unit.Flags).Code);
    }

    [Fact]
    public void A_new_site_file_reads_the_same_patients_afresh()
    {
        var scenario = Given("'beds': 1, 'classes': [{'id': 'a'}]").When(Arrival("x", "08:00", "a"), Arrival("y", "08:05", "red"));

        scenario.Restart(SiteOf("'beds': 1, 'classes': [{'id': 'b', 'aliases': ['red'], 'protected': true}, {'id': 'a'}]"));

        Assert.Equal(("y>ed x", "setup"), (scenario.Advice, scenario.Decisions[^1].Cause));
    }
}

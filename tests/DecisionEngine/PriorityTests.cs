using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using static Hospital.Tests.Harness.Make;
using static Hospital.Tests.Harness.Scenario;

namespace Hospital.Tests.DecisionEngine;

public sealed class PriorityTests
{
    private const string Ratios = "'classes': [{'id': '1', 'protected': true}, {'id': '3', 'patientsPerNurse': 3}]";

    [Theory]
    [InlineData("acuity", "c>ed b a")]
    [InlineData("fifo", "c>ed a b")]
    public void A_policy_orders_only_those_who_are_not_protected(string policy, string advice) => Assert.Equal(
        advice,
        Given($"'beds': 1, 'priority': '{policy}', {ThreeClasses}")
            .When(Arrival("a", "08:00", "3"), Arrival("b", "08:10", "2"), Arrival("c", "08:20", "1")).Advice);

    [Fact]
    public void A_patient_who_passes_the_longest_wait_moves_up_with_no_event()
    {
        var scenario = Given("'beds': 0, 'classes': [{'id': '2'}, {'id': '3', 'maxWaitMinutes': 240}]")
            .When(Arrival("old", "08:00", "3"), Arrival("new", "09:00", "2"));

        Assert.Equal("new old", scenario.WaitUntil("12:00").Advice);
        Assert.Equal("old new", scenario.WaitUntil("12:01").Advice);
        Assert.Equal(("clock", "Past the longest allowed wait of 4 h."), (scenario.Decisions[^1].Cause, scenario.Queue[0].Reason.Text));
    }

    [Fact]
    public void Three_thirds_are_one_nurse() =>
        Assert.Equal(
            "a>ed b>ed c>ed d", Given($"'nurses': 1, {Ratios}").When("abcd".Select(visit => Arrival($"{visit}", "08:00", "3"))).Advice);

    [Fact]
    public void Nursing_that_frees_up_is_kept_for_a_protected_patient()
    {
        var scenario = Given($"'nurses': 1, {Ratios}")
            .When(Admission("in", "07:00", "3"), Arrival("minor", "07:30", "3"), Arrival("sick", "08:00", "1"));

        Assert.Equal(["escalate", "held"], scenario.Queue.Select(patient => patient.Reason.Code));
        Assert.Equal("sick>ed minor", scenario.When(Discharge("in", "08:30")).Advice);
    }

    [Theory]
    [InlineData(3, "sick minor other", "held")]
    [InlineData(4, "sick minor>chairs other", "policy")]
    public void A_shared_bed_is_kept_for_a_protected_patient_who_waits_for_a_nurse(int beds, string advice, string code)
    {
        var scenario = Given($$"""
            'beds': {{beds}}, 'classes': [{'id': '1', 'protected': true}, {'id': '3', 'patientsPerNurse': 4}],
            'areas': [{'id': 'bay', 'nurses': 2, 'classes': ['1']}, {'id': 'chairs', 'nurses': 1, 'classes': ['3']}]
            """).When(Admission("a", "07:00", "1", "bay"), Admission("b", "07:01", "1", "bay"))
            .When(Arrival("minor", "07:30", "3"), Arrival("other", "07:40", "3"), Arrival("sick", "08:00", "1"));

        Assert.Equal((advice, code), (scenario.Advice, scenario.Queue[1].Reason.Code));
    }

    [Fact]
    public void No_shared_bed_is_kept_for_a_protected_patient_whose_own_area_is_full() => Assert.Equal(
        "sick minor>chairs",
        Given($"'beds': 2, 'areas': [{{'id': 'bay', 'beds': 1, 'classes': ['1']}}, {{'id': 'chairs', 'classes': ['2', '3']}}], {ThreeClasses}")
            .When(Admission("a", "07:00", "1", "bay"), Arrival("minor", "07:30", "3"), Arrival("sick", "08:00", "1")).Advice);

    [Fact]
    public void A_bed_is_kept_for_a_protected_patient_even_if_the_shift_has_too_few_nurses_for_them() => Assert.Equal(
        "sick x>ed y",
        Given("'beds': 2, 'nurses': 1, 'classes': [{'id': '1', 'protected': true, 'patientsPerNurse': 0.5}, {'id': '3', 'patientsPerNurse': 4}]")
            .When(Arrival("x", "07:00", "3"), Arrival("y", "07:10", "3"), Arrival("sick", "08:00", "1")).Advice);

    [Fact]
    public void The_bed_that_is_kept_for_a_protected_patient_is_one_of_their_own_area() => Assert.Equal(
        "sick x>chairs",
        Given("""
            'areas': [{'id': 'bay', 'beds': 1, 'nurses': 1, 'minNurses': 0}, {'id': 'chairs', 'beds': 3, 'nurses': 1, 'classes': ['3']}],
            'classes': [{'id': '1', 'protected': true, 'patientsPerNurse': 0.5}, {'id': '3', 'patientsPerNurse': 4}]
            """).When(Arrival("x", "07:00", "3"), Arrival("sick", "08:00", "1")).Advice);

    [Fact]
    public void A_bed_that_belongs_to_one_area_is_not_offered_in_another()
    {
        var scenario = Given($"'beds': ['b1', 'b2'], 'areas': [{{'id': 'a', 'beds': ['b1'], 'classes': ['1']}}, {{'id': 'b'}}], {ThreeClasses}")
            .When(Arrival("v", "08:00", "3"));

        Assert.Equal(("b", "b2"), (scenario.Queue[0].Area, scenario.Queue[0].Bed));
    }

    [Fact]
    public void An_escalation_is_published_even_if_the_order_stays() =>
        Assert.Equal(
            "escalate",
            Given($"'beds': 0, {ThreeClasses}").When(Arrival("v", "08:00", "3"), Triage("v", "08:10", "1")).Queue[0].Reason.Code);

    [Fact]
    public void A_patient_with_no_known_class_needs_triage_and_ranks_as_the_default()
    {
        var scenario = Given($"'beds': 0, {ThreeClasses}")
            .When(Arrival("c", "07:00", "3"), Arrival("none", "08:00"), Arrival("odd", "08:05", "7"), Arrival("b", "08:10", "2"));

        Assert.Equal("none odd b c", scenario.Advice);
        Assert.Equal(["needs-triage", "needs-triage", "policy", "policy"], scenario.Queue.Select(patient => patient.Reason.Code));
    }

    [Fact]
    public void Each_patient_is_offered_a_different_bed_that_is_free_and_open()
    {
        var scenario = Given("'beds': ['b1', 'b2', 'b3', 'b4']").When(
            Admission("in", "07:00", bed: "b1"),
            Event("capacity", "07:10", "'bed': 'b2', 'status': 'cleaning'"),
            Arrival("x", "08:00"),
            Arrival("y", "08:01"),
            Arrival("z", "08:02"));

        Assert.Equal(["b3", "b4", null], scenario.Queue.Select(patient => patient.Bed));
        Assert.Equal(
            ["b2", "b3", "b4"],
            scenario.When(Event("capacity", "08:10", "'bed': 'b2', 'status': 'open'")).Queue.Select(patient => patient.Bed));
        Assert.Equal("x>ed y z", scenario.When(Event("capacity", "08:20", "'beds': 2")).Advice);
    }

    [Fact]
    public void A_patient_whose_area_the_feed_omits_still_takes_a_bed() => Assert.Equal(
        "w>b x", Given("'areas': [{'id': 'a', 'beds': 1}, {'id': 'b', 'beds': 2}]")
        .When(Admission("p", "07:00"), Admission("q", "07:10"), Arrival("w", "08:00"), Arrival("x", "08:01")).Advice);

    [Fact]
    public void A_long_queue_is_cut_to_100_but_never_hides_a_patient_to_admit()
    {
        var scenario = Given(
            "'areas': [{'id': 'a', 'beds': 0, 'classes': ['1']}, {'id': 'b', 'beds': 1, 'classes': ['2']}], 'classes': [{'id': '1'}, "
                + "{'id': '2'}]",
            "08:00")
            .Deliver([.. Enumerable.Range(0, 150).Select(i => Arrival($"v{i:D3}", "08:00", "1")), Arrival("last", "08:00", "2")]);

        Assert.Equal((151, 100), (scenario.Unit.Priority!.Waiting, scenario.Queue.Count));
        Assert.EndsWith("v098 last>b", scenario.Advice, StringComparison.Ordinal);
    }

    [Fact]
    public void Nothing_is_published_while_the_advice_stands() => Assert.Single(Given($"'beds': 5, {ThreeClasses}")
        .When(
            Admission("in", "07:00"),
            Arrival("v", "08:00", "2"),
            Discharge("in", "09:00"),
            Event("response", "09:10", "'decision': 'd', 'accepted': true"))
        .WaitUntil("23:00").Decisions);

    [Fact]
    public void A_policy_that_is_missing_gives_way_to_acuity_and_the_decision_says_so()
    {
        var decision = Given().Restart(ConfigurationLoader.For(SiteOf($"'priority': 'gc-mu-h', {ThreeClasses}"), trainer: null))
            .When(Arrival("v", "08:00", "2")).Decisions[^1];

        Assert.Equal(("acuity", "gc-mu-h"), (decision.Policy.Name, decision.Fallback?.From));
    }

    [Fact]
    public void A_policy_that_answers_nonsense_gives_way_to_acuity_and_the_decision_says_so()
    {
        var site = SiteOf("'beds': 0, 'priority': 'max-pressure', 'classes': [{'id': '1'}, {'id': '2'}]");

        // With two present, the first class's score overflows.
        var file = PolicyFile.Of("max-pressure", site.Units[0], new StateCMuPolicy([[double.MaxValue], [1]], TimesPresent: true));
        var untrained = ConfigurationLoader.For(site, trainer: null);
        var policies = untrained.Policies.Select(policy => policy.Kind == PolicyKind.Priority ? policy with { File = file.Text } : policy);

        var decision = Given().Restart(new SiteConfiguration(untrained.SiteFile, [.. policies]))
            .When(Arrival("a", "08:00", "2"), Arrival("b", "08:01", "1"), Arrival("c", "08:02", "1")).Decisions[^1];

        Assert.Equal("acuity", decision.Policy.Name);
        Assert.Equal(new Fallback("max-pressure", "it gave a score that is not a number."), decision.Fallback);
    }
}

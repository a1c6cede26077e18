using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

/// <summary>Holds and overflow, as the live engine advises them.</summary>
public sealed class HoldTests
{
    private const string ThreeHours = "'stay': {'distribution': 'exponential', 'meanHours': 3}";

    private const string TwoAreas = """
        'areas': [{'id': 'main', 'beds': 1, 'classes': ['1', '2']}, {'id': 'fast', 'beds': 1, 'classes': ['3'], 'overflow': ['1', '2']}],
        'classes': [{'id': '1', 'protected': true}, {'id': '2', 'maxWaitMinutes': 60}, {'id': '3'}]
        """;

    [Fact]
    public void The_last_bed_is_kept_with_the_chance_that_it_is_needed()
    {
        var scenario = TenBeds().When(Fill(9)).When(Arrival("v", "08:00", "3"));

        // 0.6 arrivals an hour against 9 / 3 departures.
        var expected = "Keeping the last main bed: 1 in 6 chance that an Emergent patient arrives before anybody leaves main.";
        Assert.Equal(("v", new Reason("reserved", expected)), (scenario.Advice, scenario.Queue[0].Reason));
        Assert.Equal(0, Audit.Run(scenario.Journal).Differing);
    }

    [Fact]
    public void The_reason_speaks_of_the_beds_that_the_same_advice_leaves()
    {
        var scenario = TenBeds().When(Fill(8)).When(Arrival("v", "08:00", "3"), Arrival("e", "08:01", "2"));

        Assert.Equal("e>main v", scenario.Advice);
        Assert.StartsWith("Keeping the last main bed: 1 in 6", scenario.Queue[1].Reason.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void One_who_waits_because_the_last_bed_goes_to_another_is_told_that_there_is_no_room()
    {
        var scenario = TenBeds(holdUpTo: 0).When(Fill(9)).When(Arrival("first", "08:00", "3"), Arrival("second", "08:01", "3"));

        Assert.Equal("first>main second", scenario.Advice);
        Assert.StartsWith("No room in main.", scenario.Queue[1].Reason.Text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, 9, "3")]
    [InlineData(1, 8, "3")]
    [InlineData(3, 9, "2")]
    public void Nothing_is_kept_beyond_the_limit_or_from_a_protected_patient(int holdUpTo, int inBed, string patientClass) =>
        Assert.Equal("v>main", TenBeds(holdUpTo).When(Fill(inBed)).When(Arrival("v", "08:00", patientClass)).Advice);

    [Fact]
    public void A_bed_with_no_nurse_is_not_counted_as_kept()
    {
        var scenario = TenBeds(holdUpTo: 1, area: "'beds': 20, 'nurses': 10").When(Fill(9)).When(Arrival("v", "08:00", "3"));

        Assert.StartsWith("Keeping the last main bed", scenario.Queue[0].Reason.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_holds_sentence_follows_the_beds_though_the_advice_stays()
    {
        var scenario = TenBeds(cost: 400).When(Fill(8)).When(Arrival("v", "08:00", "3"));
        Assert.StartsWith("Keeping the last 2 main beds", scenario.Queue[0].Reason.Text, StringComparison.Ordinal);

        scenario.When(Admission("e", "08:05", "2"));

        Assert.StartsWith("Keeping the last main bed:", scenario.Queue[0].Reason.Text, StringComparison.Ordinal);
        Assert.Equal(0, Audit.Run(scenario.Journal).Differing);
    }

    [Fact]
    public void A_holds_sentence_never_names_an_hour_that_has_passed()
    {
        var scenario = Trained($$"""
            'areas': [{'id': 'a', 'beds': 6, 'classes': ['a']}, {'id': 'b', 'beds': 20, 'classes': ['b'], 'overflow': ['a']}],
            'classes': [{'id': 'a', 'arrivalsPerHour': 0.1, 'cost': {'waiting': 1, 'overflow': 18}, {{ThreeHours}}},
                        {'id': 'b', 'arrivalsPerHour': 0.1, {{ThreeHours}}}]
            """);
        scenario.When(Enumerable.Range(0, 6).Select(bed => Admission($"a{bed}", "01:00", "a"))).When(Arrival("v", "10:00", "a"));
        Assert.EndsWith("by 11:00.", scenario.Queue[0].Reason.Text, StringComparison.Ordinal);

        scenario.WaitUntil("11:01");

        Assert.EndsWith("by 12:00.", scenario.Queue[0].Reason.Text, StringComparison.Ordinal);
        Assert.Equal(0, Audit.Run(scenario.Journal).Differing);
    }

    [Fact]
    public void A_reason_says_when_it_is_a_nurse_that_lacks()
    {
        var scenario = TenBeds(area: "'beds': 20, 'nurses': 10").When(Fill(10)).When(Arrival("v", "08:00", "3"));

        Assert.StartsWith("No nurse free in main.", scenario.Queue[0].Reason.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void An_overflows_reason_follows_what_the_own_area_lacks()
    {
        var unit = TwoAreas.Replace("'beds': 1,", "'beds': 2, 'nurses': 1,", StringComparison.Ordinal);
        var scenario = Scenario.Given(unit).When(Admission("a", "07:00", "2", "main"), Arrival("v", "08:00", "2"));
        Assert.Equal("No nurse free in main, so overflow to fast.", scenario.Queue[0].Reason.Text);

        scenario.When(Event("capacity", "08:05", "'area': 'main', 'beds': 1"));

        Assert.Equal("No room in main, so overflow to fast.", scenario.Queue[0].Reason.Text);
    }

    [Fact]
    public void A_hold_ends_in_a_decision_when_the_patient_becomes_overdue()
    {
        var scenario = TenBeds().When(Fill(9)).When(Arrival("v", "08:00", "3")).WaitUntil("12:00");
        Assert.Equal("v", scenario.Advice);

        scenario.WaitUntil("12:01");

        Assert.Equal(("v>main", "overdue"), (scenario.Advice, scenario.Queue[0].Reason.Code));
    }

    [Fact]
    public void A_hold_ends_in_a_decision_when_the_hours_of_emergencies_are_over()
    {
        var byMorning = string.Join(',', Enumerable.Range(0, 24).Select(hour => hour is >= 6 and < 10 ? 1 : 0));
        var scenario = TenBeds(emergent: $"[{byMorning}]").When(Fill(9)).When(Arrival("v", "08:00", "3"));
        Assert.Equal("v", scenario.Advice);

        scenario.WaitUntil("11:00");

        Assert.Equal(("v>main", "policy"), (scenario.Advice, scenario.Queue[0].Reason.Code));
        Assert.Contains(scenario.Unit.Priority!.At, new[] { At("09:00"), At("10:00") });
        Assert.Equal(0, Audit.Run(scenario.Journal).Differing);
    }

    [Fact]
    public void A_plain_policy_overflows_at_once_but_behind_the_areas_own_classes()
    {
        var scenario = Scenario.Given(TwoAreas).When(Admission("a", "07:00", "2", "main"), Arrival("v", "08:00", "2"));
        Assert.Equal(("v>fast", true), (scenario.Advice, scenario.Queue[0].Overflow));
        Assert.Equal("No room in main, so overflow to fast.", scenario.Queue[0].Reason.Text);

        scenario.When(Arrival("own", "08:10", "3"));
        Assert.Equal(("own>fast v", false), (scenario.Advice, scenario.Queue[0].Overflow));

        scenario.WaitUntil("09:01");
        Assert.Equal("v>fast own", scenario.Advice);

        scenario.When(Arrival("critical", "09:02", "1"));
        Assert.Equal("critical>fast v own", scenario.Advice);
    }

    [Fact]
    public void A_patient_in_an_overflow_area_is_not_in_the_wrong_one() =>
        Assert.Empty(Scenario.Given(TwoAreas).When(Admission("a", "07:00", "2", "fast")).Unit.Flags);

    [Theory]
    [InlineData("08:30", "v", "Waiting for a rather than overflow: 4 in 5 chance that somebody leaves there by 11:00.")]
    [InlineData("13:30", "v>b", "No room in a, so overflow to b.")]
    public void A_ward_waits_for_its_own_bed_before_the_discharges_and_overflows_after_them(string at, string advice, string reason)
    {
        var byTen = string.Join(',', Enumerable.Range(0, 24).Select(hour => hour == 10 ? 1 : 0));
        var model = $"'stay': {{'distribution': 'exponential', 'meanHours': 96}}, 'dischargeHours': [{byTen}]";
        var scenario = Trained($$"""
            'areas': [{'id': 'a', 'beds': 6, 'classes': ['a']}, {'id': 'b', 'beds': 20, 'classes': ['b'], 'overflow': ['a']}],
            'classes': [{'id': 'a', 'arrivalsPerHour': 0.01, 'cost': {'waiting': 1, 'overflow': 18}, {{model}}},
                        {'id': 'b', 'arrivalsPerHour': 0.01, {{model}}}]
            """);

        scenario.When(Enumerable.Range(0, 6).Select(bed => Admission($"a{bed}", "01:00", "a"))).When(Arrival("v", at, "a"));

        // Each of the six goes today with the chance 1 − exp(−24 / 96), so somebody does with 1 − exp(−1.5), or 78%.
        Assert.Equal((advice, reason), (scenario.Advice, scenario.Queue[0].Reason.Text));
    }

    [Fact]
    public void A_held_patient_is_told_that_the_bed_is_held()
    {
        var waitingFor = TenBeds().When(Fill(9)).When(Arrival("v", "08:00", "3")).Unit.Waiting[0].WaitingFor!;

        Assert.Equal(("held", "a bed that is held for patients yet to come"), (waitingFor.Code, waitingFor.Text));
    }

    private static IEnumerable<UnitEvent> Fill(int beds) => Enumerable.Range(0, beds).Select(bed => Admission($"b{bed}", "07:00", "3"));

    private static Scenario TenBeds(int holdUpTo = 3, string area = "'beds': 10", string emergent = "0.6", int cost = 40) => Trained($$"""
        'areas': [{'id': 'main', {{area}}, 'holdUpTo': {{holdUpTo}}}],
        'classes': [{'id': '2', 'name': 'Emergent', 'protected': true, 'arrivalsPerHour': {{emergent}},
                     'cost': {'waiting': {{cost}} }, {{ThreeHours}}},
                    {'id': '3', 'maxWaitMinutes': 240, 'arrivalsPerHour': 1.5, 'cost': {'waiting': 1}, {{ThreeHours}}}]
        """);

    private static Scenario Trained(string unit)
    {
        const string NeverSilent = "'silentAfterMinutes': 1440,";
        var site = SiteOf($"'priority': 'bed-value', {unit}", NeverSilent);
        return Scenario.Given(unit, site: NeverSilent).Restart(ConfigurationLoader.For(site, new QuickTrainer()));
    }
}

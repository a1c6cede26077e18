using Hospital.DecisionEngine.Events;
using static Hospital.Tests.Harness.Make;
using static Hospital.Tests.Harness.Scenario;

namespace Hospital.Tests.DecisionEngine;

public sealed class CapacityEventTests
{
    private const string TwoAreas =
        $"'areas': [{{'id': 'a', 'beds': 2, 'classes': ['1', '2']}}, {{'id': 'b', 'beds': 3, 'classes': ['3']}}], {ThreeClasses}";

    [Theory]
    [InlineData("'beds': 1", "'beds': 3")]
    [InlineData("'beds': 1, 'areas': [{'id': 'only'}]", "'beds': 3")]
    [InlineData("'beds': 1, 'areas': [{'id': 'only'}]", "'area': 'only', 'beds': 3")]
    [InlineData("'beds': 1, 'areas': [{'id': 'only', 'beds': 5}]", "'beds': 3")]
    [InlineData("'areas': [{'id': 'only', 'beds': 1}]", "'beds': 3")]
    [InlineData("'beds': 1, 'areas': [{'id': 'a'}, {'id': 'b'}]", "'beds': 3")]
    [InlineData("'beds': 2, 'areas': [{'id': 'a', 'beds': 1}, {'id': 'b', 'beds': 1}]", "'area': 'b', 'beds': 2")]
    public void Beds_that_open_are_offered(string unit, string change)
    {
        var scenario = Given(unit).When(Event("capacity", "08:00", change)).When("wxyz".Select(visit => Arrival($"{visit}", "09:00")));

        Assert.Equal(3, scenario.Queue.Count(patient => patient.Admit));
        Assert.Empty(scenario.Unit.Flags);
    }

    [Theory]
    [InlineData("", "'beds': 9", "'area': 'a', 'beds': 6")]
    [InlineData("'beds': 3,", "'area': 'b', 'beds': 4", "'beds': 6")]
    public void A_count_that_another_limit_cuts_short_is_flagged_until_that_is_raised_too(string unitBeds, string change, string cure)
    {
        var scenario = Given($"{unitBeds} {TwoAreas}").When(Event("capacity", "07:00", "'beds': 4"), Event("capacity", "08:00", change));

        Assert.Equal("beds-not-counted", Assert.Single(scenario.Unit.Flags).Code);
        Assert.Empty(scenario.When(Event("capacity", "09:00", cure)).Unit.Flags);
    }

    [Fact]
    public void An_area_that_is_set_above_the_beds_that_the_areas_share_is_flagged() => Assert.Equal(
        "beds-not-counted",
        Assert.Single(
            Given("'beds': 2, 'areas': [{'id': 'a'}, {'id': 'b'}]").When(Event("capacity", "08:00", "'area': 'a', 'beds': 5")).Unit.Flags).Code);

    [Theory]
    [InlineData("a", false)]
    [InlineData("a", true)]
    [InlineData(null, false)]
    public void A_bed_is_cleaned_in_the_area_of_its_last_patient(string? area, bool deliveredBackwards)
    {
        UnitEvent[] events = [Admission("p", "07:00", "2", area, "A1"), Discharge("p", "08:00"), Cleaning("A1", "08:00")];

        var scenario = Given(TwoAreas).When(deliveredBackwards ? Enumerable.Reverse(events) : events)
            .When(Arrival("x", "08:10", "2"), Arrival("y", "08:11", "2"));

        Assert.Equal("x>a y", scenario.Advice);
        Assert.Empty(scenario.Unit.Flags);
        Assert.Equal("x>a y>a", scenario.When(Event("capacity", "08:30", "'bed': 'A1', 'status': 'open'")).Advice);
    }

    [Fact]
    public void A_closed_bed_keeps_its_area_over_a_restart_and_long_after_its_last_patient()
    {
        var scenario = Given(TwoAreas).When(Admission("p", "07:00", "2", "a", "A1"), Discharge("p", "08:00"), Cleaning("A1", "08:00"));
        for (var visit = 0; visit < 600; visit++)
            scenario.When(Admission($"v{visit}", "09:00", "3", "b"), Discharge($"v{visit}", "10:00"));

        scenario.Restart(scenario.Engine.Site!).Restart(scenario.Engine.Site!);

        Assert.Equal([1, 3], scenario.Unit.Areas.Select(area => area.Beds));
    }

    [Fact]
    public void A_closed_bed_of_no_known_area_is_taken_from_the_unit_and_flagged()
    {
        var scenario = Given(TwoAreas).When(Cleaning("A1", "08:00"))
            .When("uvw".Select(visit => Arrival($"{visit}", "09:00", "3")))
            .When("xy".Select(visit => Arrival($"{visit}", "09:00", "2")));

        Assert.Equal("x>a y>a u>b v>b w", scenario.Advice);
        Assert.Equal("bed-without-area", Assert.Single(scenario.Unit.Flags).Code);
    }

    [Fact]
    public void A_closed_bed_with_a_patient_in_it_is_counted_once() => Assert.Equal(
        "x>a", Given(TwoAreas).When(Admission("p", "07:00", "2", "a", "A1"), Cleaning("A1", "08:00"), Arrival("x", "08:10", "2")).Advice);

    private static UnitEvent Cleaning(string bed, string at) => Event("capacity", at, $"'bed': '{bed}', 'status': 'cleaning'");
}

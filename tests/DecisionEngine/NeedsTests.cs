using System.Text;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

public sealed class NeedsTests
{
    private static readonly Site General = SiteReader.Read(
        Quoted("""
            {'site': 'test', 'units': [{'id': 'ed', 'beds': 3}, {'id': 'icu'},
              {'id': 'ward', 'cohorts': ['F', 'M'], 'beds': ['w1', {'id': 'w2', 'room': '2', 'has': ['telemetry']}]}]}
            """),
        "site.json");

    [Fact]
    public void What_an_event_leaves_out_stays_as_it_was_and_an_empty_list_clears_the_needs()
    {
        var scenario = Given(Told("arrival", "08:00", "'needs': ['TELEMETRY', 'alone'], 'cohort': 'f'"), Admission("a", "08:30"));
        Assert.Equal("alone telemetry F", Needs(scenario, "ed"));
        Assert.Equal("alone telemetry M", Needs(scenario.When(Told("needs", "09:00", "'cohort': 'M'")), "ed"));
        Assert.Equal("M", Needs(scenario.When(Told("needs", "10:00", "'needs': []")), "ed"));
    }

    [Theory]
    [InlineData("ward")]
    [InlineData("icu")]
    public void Needs_follow_a_boarder_in_any_order_of_delivery(string unit) => Seeded.Check(20, random =>
    {
        UnitEvent[] events =
        [
            Told("admission", "08:00", "'cohort': 'F'"),
            Told("request", "09:00", "'to': 'ward', 'needs': ['telemetry']"),
            Told("needs", "09:30", "'needs': ['alone']"),
        ];
        random.Shuffle(events);

        var scenario = Given(events).Restart(General).Restart(General);

        Assert.Equal(("alone F", "alone F"), (Needs(scenario, "ed"), Needs(scenario, "ward")));
        Assert.Equal("alone F", Needs(scenario.When(In(unit, Admission("a", "10:00"))), unit));
        Assert.Empty(Audit.Run(scenario.Journal).Differences);
    });

    [Fact]
    public void What_the_site_does_not_declare_is_flagged_and_not_stored()
    {
        var scenario = Given(Told("arrival", "08:00", "'needs': ['alone', 'measles'], 'cohort': 'measles'"));

        Assert.Equal(("alone unknown unknown", "unknown-need"), (Needs(scenario, "ed"), Assert.Single(scenario.Unit.Flags).Code));
        Assert.DoesNotContain("measles", ToJson(Assert.Single(Recovery.EventsSince(scenario.Journal, At("00:00")))));
    }

    [Theory]
    [InlineData("'at': '2026-03-02T00:00:00Z', 'visit': 'a', 'needs': 'telemetry'")]
    [InlineData("'at': '2026-03-02T00:00:00Z', 'visit': 'a', 'needs': [['telemetry']]")]
    [InlineData("'at': '2026-03-02T00:00:00Z', 'needs': ['telemetry'], 'cohort': 'telemetry'")]
    [InlineData("'at': '2020-03-02T00:00:00Z', 'visit': 'a', 'needs': ['telemetry']")]
    public void A_rejection_holds_no_need_or_cohort(string fields)
    {
        var scenario = Given().Receive(Encoding.UTF8.GetBytes(Quoted($"{{'id': 'e', 'type': 'needs', 'unit': 'ed', {fields}}}")));

        var rejection = Assert.Single(scenario.Journal.Rejections(0, 10));
        Assert.DoesNotMatch("telemetry|cohort", $"{rejection.Cause} {rejection.Event}");
    }

    [Theory]
    [InlineData("'beds': [{'id': '1', 'has': ['alone']}]", "units[0].beds[0].has has \"alone\"")]
    [InlineData("'cohorts': ['F', 'Unknown']", "units[0].cohorts has \"unknown\"")]
    [InlineData("'classes': [{'id': '1', 'needs': {'telemetry': 0.1}}]", "units[0].classes[0].needs has \"telemetry\"")]
    [InlineData("'cohorts': ['F'], 'classes': [{'id': '1', 'cohorts': {'M': 1}}]", "units[0].classes[0].cohorts has \"M\"")]
    [InlineData("'cohorts': ['F'], 'classes': [{'id': '1', 'cohorts': {'F': 0.5}}]", "units[0].classes[0].cohorts adds up to 0.5")]
    [InlineData("'beds': [{'id': '1', 'room': 'r'}], 'areas': [{'id': 'a', 'beds': ['1']}]", "units[0].beds describes \"1\"")]
    public void A_site_file_that_cannot_be_meant_is_refused(string unit, string complaint) =>
        Assert.Contains(complaint, Assert.Throws<InvalidInputException>(() => SiteOf(unit)).Message);

    private static Scenario Given(params UnitEvent[] events) => new Scenario(General, At("00:00")).When(events);

    private static UnitEvent Told(string type, string at, string fields) => Event(type, at, $"'visit': 'a', {fields}");

    private static string Needs(Scenario scenario, string unit)
    {
        var status = scenario.Status(unit);
        var patient = Assert.Single(status.Waiting.Concat(status.InBed));
        return string.Join(' ', [.. patient.Needs ?? [], patient.Cohort]);
    }
}

using System.Text;
using Hospital.Adapters.Files;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Rounds;
using NodaTime;
using static Hospital.Tests.Harness.Make;
using static Hospital.Tests.Harness.Scenario;

namespace Hospital.Tests.DecisionEngine;

public sealed class SiteChangeTests
{
    private const string Renamed = "'id': 'emergency', 'aliases': ['ed']";

    [Theory]
    [InlineData($"'id': 'emergency', {ThreeClasses}", "units has no unit \"ed\", which would hide 3 patients")]
    [InlineData("'id': 'ed', 'classes': [{'id': 'resus'}]", "units[0].classes has no class \"1\", which would take the class from 2")]
    [InlineData($"{Renamed}, 'classes': [{{'id': 'resus'}}]", "has no class \"1\"")]
    [InlineData("'id': 'ed'", "units[0] has no classes, which would take the class from 2 patients")]
    [InlineData($"{Renamed}, 'classes': [{{'id': 'resus', 'aliases': ['1']}}]", null)]
    public void An_edit_that_would_orphan_a_patient_is_refused(string unit, string? cause)
    {
        var scenario = Given().When(Arrival("v-a", "08:00", "1"), Admission("v-b", "08:00", "1"), Arrival("v-c", "08:00", "unknown"));

        var refusal = SiteChange.WhyRefused(scenario.Engine, Units(unit));

        Assert.Equal(cause is null, refusal is null);
        Assert.Contains(cause ?? "", refusal ?? "", StringComparison.Ordinal);
        Assert.DoesNotContain("v-", refusal ?? "", StringComparison.Ordinal);
    }

    [Fact]
    public void An_empty_unit_can_be_retired() =>
        Assert.Null(SiteChange.WhyRefused(Given().When(Arrival("a", "08:00"), Discharge("a", "09:00")).Engine, Units("'id': 'ward'")));

    [Fact]
    public void An_alias_belongs_to_one_unit() => Assert.Throws<InvalidInputException>(() => Units(Renamed, "'id': 'ed'"));

    [Fact]
    public void A_renamed_class_stays_protected()
    {
        var scenario = Given().When(Arrival("a", "08:00", "2"), Arrival("b", "08:10", "1"));

        scenario.Restart(SiteOf("'classes': [{'id': 'resus', 'aliases': ['1'], 'protected': true}, {'id': '2'}]"));

        Assert.Equal(("b", "resus", "protected"), (scenario.Queue[0].Visit, scenario.Queue[0].Class, scenario.Queue[0].Reason.Code));
    }

    [Fact]
    public void A_renamed_unit_keeps_its_patients_beds_roster_and_numbering()
    {
        const string Rest = $"'beds': 9, 'shifts': ['07:00', '19:00'], 'nurses': 9, {ThreeClasses}";
        var mistake = Admission("b", "07:40");
        var scenario = Given(Rest, "06:50").When(
            Event("shift", "07:00", "'nurses': 5"),
            Event("capacity", "07:10", "'area': 'ed', 'beds': 1"),
            Arrival("a", "07:20", "3"),
            Arrival("b", "07:30", "3"),
            mistake);

        scenario.Restart(Units($"{Renamed}, {Rest}"));
        scenario.When(Retract(mistake, "07:50"), Triage("b", "07:35", "2").WithUnit("emergency"), Arrival("c", "07:55", "3"));

        Assert.Equal(("emergency", "b>emergency a c"), (scenario.Unit.Unit, scenario.Advice));
        Assert.Equal((At("07:30"), 5), (scenario.Unit.Waiting[1].ArrivedAt, scenario.Unit.Plan!.Areas[0].Nurses));
        Assert.Equal(Enumerable.Range(1, scenario.Decisions.Count), scenario.Decisions.Select(decision => (int)decision.Sequence));
        Assert.Equal(0, Audit.Run(scenario.Journal).Differing);
    }

    [Fact]
    public void A_visit_that_HL7_began_under_the_old_id_is_one_stay()
    {
        var scenario = new Scenario(Units("'id': 'ed'", "'id': 'ward'"), At("12:00"));
        Send("A04 08:00 a ED");

        scenario.Restart(Units(Renamed, "'id': 'ward'"));
        Send("A02 09:00 a EMERGENCY^1^A");
        Send("A08 09:30 a ED^1^A");

        Assert.Equal((At("08:00"), At("09:00")), (scenario.Unit.InBed[0].ArrivedAt, scenario.Unit.InBed[0].AdmittedAt));
        Assert.Equal(2, Recovery.EventsSince(scenario.Journal, Instant.MinValue).Count());

        void Send(string line) => scenario.Receive(Encoding.UTF8.GetBytes(AdtScript.Message(line)));
    }

    [Fact]
    public void Training_sees_one_history()
    {
        var site = Units(Renamed);
        var scenario = Given().When(Arrival("a", "08:00"), Admission("a", "08:30")).Restart(site);

        scenario.When(Discharge("a", "09:00").WithUnit("emergency"));

        Assert.True(Assert.Single(DriftDetector.History(site, site.Units[0], scenario.Journal, At("00:00")).Visits).HasWholeStay);
        Assert.Equal(["emergency"], JournalHistory.Read(scenario.Journal, site).Events.Select(each => each.Unit).Distinct());
    }

    [Fact]
    public void Retention_keeps_the_events_of_a_stay_that_began_under_the_old_id()
    {
        using var folder = new Scratch();
        using var store = new SqliteStore(folder.Root);
        using var journal = store.Open("test");
        var scenario = new Scenario(Units("'id': 'ed'"), At("08:00"), journal).When(Arrival("a", "08:00")).Restart(Units(Renamed));
        for (var day = 3; day < 9; day++)
            scenario.When(Discharge("other", $"2026-03-0{day}T08:00:00Z"));

        journal.Prune(scenario.Now, Duration.FromDays(1));
        scenario.When(Triage("a", "08:00", "3"));

        Assert.NotNull(journal.BaseSnapshot());
        Assert.DoesNotContain(scenario.Unit.Flags, flag => flag.Code == "no-arrival");
    }

    [Fact]
    public void Stays_that_an_earlier_renaming_hid_are_told_of_and_an_alias_brings_back_those_still_open()
    {
        var scenario = Given().When(Arrival("gone", "08:00"), Arrival("here", "08:00")).Restart(Units("'id': 'emergency'"));
        scenario.When(Discharge("gone", "09:00").WithUnit("emergency"), Arrival("new", "09:00").WithUnit("emergency"));
        Assert.Null(SiteChange.WhyRefused(scenario.Engine, scenario.Engine.Site!));
        Assert.Contains("2 open stays", SiteChange.HiddenStays(scenario.Engine), StringComparison.Ordinal);

        scenario.Restart(Units(Renamed));

        Assert.Equal("here new |", scenario.Census);
        Assert.Null(SiteChange.HiddenStays(scenario.Engine));
    }

    [Fact]
    public void An_alias_is_needed_until_what_is_stored_under_it_is_over()
    {
        var without = Units("'id': 'emergency'");
        var scenario = Given("'beds': 3").When(Arrival("a", "08:00"), Event("capacity", "08:00", "'beds': 1")).Restart(Units(Renamed));
        Assert.Contains("the events of 1 patient", SiteChange.WhyRefused(scenario.Engine, without), StringComparison.Ordinal);

        scenario.When(Discharge("a", "09:00"));
        Assert.Contains("capacity events", SiteChange.WhyRefused(scenario.Engine, without), StringComparison.Ordinal);

        scenario.When(Event("capacity", "09:00", "'beds': 1").WithUnit("emergency"));
        Assert.Null(SiteChange.WhyRefused(scenario.Engine, without));
    }

    [Fact]
    public void Two_units_are_joined_unless_a_census_of_one_would_empty_the_other()
    {
        var joined = Units("'id': 'ed', 'aliases': ['annex']");
        UnitEvent[] arrivals = [Arrival("a", "08:00"), Arrival("b", "08:10").WithUnit("annex")];
        Scenario Both() => new Scenario(Units("'id': 'ed'", "'id': 'annex'"), At("08:00")).When(arrivals);

        var counted = Both().When(Event("census", "09:00", "'waiting': [{'visit': 'a'}], 'inBed': []"));

        Assert.Contains("joins the units", SiteChange.WhyRefused(counted.Engine, joined), StringComparison.Ordinal);
        Assert.Equal("a b |", Both().Restart(joined).Census);
    }

    private static Site Units(params string[] units) =>
        SiteReader.Read(Quoted($"{{'site': 'test', 'units': [{string.Join(", ", units.Select(unit => $"{{{unit}}}"))}]}}"), "site.json");
}

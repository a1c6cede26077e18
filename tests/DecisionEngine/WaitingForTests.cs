using Hospital.DecisionEngine.Status;
using Hospital.Policies.SiteFiles;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

/// <summary>What a waiting patient's line says.</summary>
public sealed class WaitingForTests
{
    private const string Department = """
        'areas': [{'id': 'main', 'beds': 9, 'nurses': 1, 'classes': ['3']}, {'id': 'acute', 'beds': 1, 'nurses': 2, 'classes': ['3']},
                  {'id': 'fast', 'beds': 9, 'nurses': 1, 'classes': ['4']}],
        'classes': [{'id': '3', 'name': 'Urgent', 'patientsPerNurse': 1}, {'id': '4', 'patientsPerNurse': 5}]
        """;

    [Fact]
    public void An_urgent_patient_is_told_what_each_area_lacks_and_why_another_goes_first()
    {
        var scenario = Scenario.Given(Department).When(
            Admission("m", "07:00", "3", "main"), Admission("a", "07:00", "3", "acute"),
            Arrival("first", "08:00", "3"), Arrival("v", "08:01", "3"), Arrival("minor", "08:02", "4"));

        var waitingFor = Of(scenario, "v");

        Assert.Equal(("nurse", "a nurse in Main, or a bed in Acute", 1), (waitingFor.Code, waitingFor.Text, waitingFor.Ahead));
        Assert.Equal("A less urgent patient goes to Fast, which does not take Urgent patients.", waitingFor.PassedBecause);
        Assert.Null(scenario.Unit.Waiting[2].WaitingFor);
    }

    [Fact]
    public void A_lighter_patient_passes_because_the_nurse_has_time_only_for_them()
    {
        var scenario = Scenario.Given("""
            'beds': 9, 'nurses': 1, 'classes': [{'id': '3', 'name': 'Urgent', 'patientsPerNurse': 1}, {'id': '4', 'patientsPerNurse': 5}]
            """).When(Admission("a", "07:00", "4"), Arrival("v", "08:00", "3"), Arrival("minor", "08:02", "4"));

        Assert.Equal("a nurse", Of(scenario, "v").Text);
        Assert.EndsWith("the nurses have time for them, but Urgent patients need more.", Of(scenario, "v").PassedBecause);
    }

    [Fact]
    public void A_bed_that_is_being_cleaned_is_promised_to_one_patient_only()
    {
        var scenario = Scenario.Given("'beds': ['1', '2']").When(
            Admission("a", "07:00", bed: "1"), Event("capacity", "07:30", "'bed': '2', 'status': 'cleaning'"),
            Arrival("first", "08:00"), Arrival("second", "08:01"));

        Assert.Equal(("cleaning", "bed 2, which is being cleaned"), (Of(scenario, "first").Code, Of(scenario, "first").Text));
        Assert.Equal(("bed", "a bed", 0), (Of(scenario, "second").Code, Of(scenario, "second").Text, Of(scenario, "second").Ahead));
    }

    [Fact]
    public void Those_beyond_the_decisions_hundred_are_told_too()
    {
        var scenario = Scenario.Given($"'beds': 1, {ThreeClasses}").When(Admission("a", "07:00", "3")).WaitUntil("09:00");

        scenario.Deliver(Enumerable.Range(0, 120).Select(place => Arrival($"v{place:000}", "08:00", "3")));

        Assert.Equal(Enumerable.Range(0, 120), scenario.Unit.Waiting.Select(patient => patient.WaitingFor!.Ahead));
    }

    [Fact]
    public void An_untriaged_patient_waits_for_triage_too()
    {
        var waitingFor = Of(Scenario.Given($"'beds': 1, {ThreeClasses}").When(Admission("a", "07:00", "3"), Arrival("v", "08:00")), "v");

        Assert.Equal(("triage", "triage, and for now a bed"), (waitingFor.Code, waitingFor.Text));
    }

    [Theory]
    [InlineData("'needs': ['alone'], 'cohort': 'F'", "room-alone", "a bed in a room alone")]
    [InlineData("'cohort': 'M'", "shared-room", "a bed in a room for cohort M")]
    [InlineData("'needs': ['telemetry'], 'cohort': 'F'", "equipment", "a bed with telemetry in a room for cohort F")]
    public void A_patient_whom_no_free_bed_suits_is_told_what_would(string needs, string code, string text)
    {
        const string Ward = "'cohorts': ['F', 'M'], 'beds': [{'id': 'a', 'room': '1', 'has': ['telemetry']}, {'id': 'b', 'room': '1'}]";
        var scenario = Scenario.Given(Ward).When(
            Event("admission", "07:00", "'visit': 'x', 'bed': 'a', 'cohort': 'F'"), Event("arrival", "08:00", $"'visit': 'v', {needs}"));

        Assert.Equal((code, text), (Of(scenario, "v").Code, Of(scenario, "v").Text));
    }

    [Fact]
    public void An_assigned_bed_is_named_to_its_boarder_and_to_those_who_cannot_have_it()
    {
        var site = SiteReader.Read(Quoted("{'site': 'test', 'units': [{'id': 'ed'}, {'id': 'ward', 'beds': ['1', '2']}]}"), "site.json");
        var scenario = new Scenario(site, At("00:00")).When(
            In("ward", Admission("x", "07:00", bed: "1")), Admission("a", "07:00"), Admission("b", "07:00"),
            Request("a", "08:00", "'to': 'ward', 'bed': '1'"), Request("b", "08:01", "'to': 'ward', 'bed': '2'"),
            In("ward", Arrival("v", "08:02")));

        var lines = scenario.Status("ward").Waiting.Select(patient => patient.WaitingFor?.Text);

        Assert.Equal(["their assigned bed 1, which is still taken", null, "a bed (what is empty is assigned to a boarder)"], lines);
    }

    /// <summary>The engine itself is the judge: it is asked about each area in turn, with more beds, more nurses or neither.</summary>
    [Fact]
    public void What_is_named_lets_the_patient_in_and_nothing_less_does()
    {
        var codes = new HashSet<string>();
        Seeded.Check(100, random =>
        {
            var world = new CrowdedUnit(random);
            var status = world.Play().Unit;
            foreach (var patient in status.Waiting.Where(patient => patient.WaitingFor is not null))
            {
                codes.Add(patient.WaitingFor!.Code);
                Check(world, status, patient);
            }
        });

        string[] expected = ["bed", "bed-and-nurse", "cleaning", "equipment", "kept", "nurse", "room-alone", "unit-beds", "unit-nurses"];
        Assert.Empty(expected.Except(codes));
    }

    private static void Check(CrowdedUnit world, UnitStatus status, PatientStatus patient)
    {
        var waitingFor = patient.WaitingFor!;
        var areas = world.OwnAreasOf(patient.Visit);
        if (waitingFor.Code == "kept")
        {
            Assert.Contains(areas, area => Admits(area, new Supply()));
            Assert.Contains(status.Priority!.Queue.TakeWhile(ahead => ahead.Visit != patient.Visit), ahead => !ahead.Admit);
            return;
        }

        Assert.DoesNotContain(areas, area => Admits(area, new Supply()));
        if (waitingFor.Code == "cleaning")
        {
            var bed = waitingFor.Text.Split(' ')[1];
            Assert.True(Admits(areas.Single(bed.StartsWith), new Supply(CleanedBed: bed)), waitingFor.Text);
            return;
        }

        foreach (var area in areas)
        {
            var clause = waitingFor.Text.Split(", or ").Single(each => each.Contains(area, StringComparison.OrdinalIgnoreCase));
            var named = new Supply(Beds: clause.Contains("a bed"), Nurses: clause.Contains("a nurse"));
            Assert.True(Admits(area, named), clause);
            Assert.False(named.Beds && Admits(area, new Supply(Nurses: true)), clause);
            Assert.False(named.Nurses && Admits(area, new Supply(Beds: true)), clause);
            Assert.True(!clause.Contains("as a whole") || Admits(area, new Supply(UnitBeds: true)), clause);
        }

        bool Admits(string area, Supply supply) => world.WouldAdmit(patient.Visit, area, status.Priority!, supply);
    }

    private static WaitingFor Of(Scenario scenario, string visit) =>
        scenario.Unit.Waiting.Single(patient => patient.Visit == visit).WaitingFor!;
}

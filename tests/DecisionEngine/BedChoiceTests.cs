using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.SiteFiles;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

public sealed class BedChoiceTests
{
    private const string Classes = "'classes': [{'id': '1', 'protected': true}, {'id': '2', 'maxWaitMinutes': 60}, {'id': '3'}]";

    private int _minute;

    [Theory]
    [InlineData("1t 1", "F", "2a")]
    [InlineData("1 4", "F", "2a")]
    [InlineData("4 1", "F alone", "2a")]
    [InlineData("1 1t", "F telemetry", "2a")]
    public void Scarce_beds_are_spared(string rooms, string patient, string bed) =>
        Assert.Equal($"a>{bed}", Advice(Given(rooms).When(Waits("a", patient))));

    [Theory]
    [InlineData("3 1t", "'needs': {'telemetry': 0.01}", "a>2a")]
    [InlineData("3 1t", "'needs': {'telemetry': 0.6}", "a>1a")]
    public void The_units_own_mix_says_what_is_scarce(string rooms, string mix, string advice)
    {
        var beds = string.Join(',', rooms.Split(' ').SelectMany(BedsOf));
        var scenario = Scenario.Given($"'cohorts': ['F', 'M'], 'beds': [{beds}], 'classes': [{{'id': '3', {mix}}}]");

        Assert.Equal(advice, Advice(scenario.When(Waits("a", "F alone"))));
    }

    [Fact]
    public void An_escalation_stops_speaking_of_free_beds_once_there_are_none()
    {
        var scenario = Given("2").When(Lies("x", "1a", "F"), Waits("a", "M"), Triage("a", "08:30", "1"));
        Assert.StartsWith("No free bed suits", scenario.Queue[0].Reason.Text, StringComparison.Ordinal);

        scenario.When(Event("capacity", "08:40", "'bed': '1b', 'status': 'closed'"));

        Assert.StartsWith("No bed or nurse is free", scenario.Queue[0].Reason.Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_room_in_use_is_filled_before_another_is_opened() =>
        Assert.Equal("a>2b", Advice(Given("2 2").When(Lies("x", "2a", "F"), Waits("a", "F"))));

    [Fact]
    public void An_advised_bed_stays_when_a_better_one_comes_free_even_after_a_restart()
    {
        var scenario = Given("1t 1").When(Lies("x", "2a", "F"), Waits("a", "F"), Discharge("x", "08:30"));

        scenario.Restart(scenario.Engine.Site!).Restart(scenario.Engine.Site!).When(Triage("a", "08:40", "2"));

        Assert.Equal("a>1a", Advice(scenario));
        Assert.Equal("a>2a b>1a", Advice(scenario.When(Waits("b", "M telemetry"))));
        Assert.Empty(Audit.Run(scenario.Journal).Differences);
    }

    [Theory]
    [InlineData("M", "Waits for a bed in a room for cohort M.")]
    [InlineData("F alone telemetry", "Waits for a bed with telemetry in a room alone.")]
    [InlineData("?", "Waits for a bed in a room alone, since their cohort is not known.")]
    [InlineData("F hoist", "Needs a bed with hoist, and there is none here for their class. Find one elsewhere.")]
    public void A_patient_who_is_passed_over_is_told_what_they_wait_for(string patient, string text)
    {
        var scenario = Given("3t").When(Lies("x", "1a", "F"), Waits("a", patient), Waits("b", "F"));

        Assert.Equal(("a b>1b", "no-suitable-bed", text), (Advice(scenario), scenario.Queue[0].Reason.Code, scenario.Queue[0].Reason.Text));
    }

    [Theory]
    [InlineData("1", "08:30", "a b>2c c", "escalate")]
    [InlineData("2", "09:30", "a b>2c c", "no-suitable-bed")]
    [InlineData("2", "08:30", "a b>2c c>1b", "no-suitable-bed")]
    public void The_room_nearest_to_empty_is_kept_for_a_protected_or_overdue_patient(string rank, string now, string advice, string code)
    {
        var scenario = Given("2 3").When(Lies("x", "1a", "F"), Lies("y", "2a", "M"), Lies("z", "2b", "M"));

        scenario.When(Waits("a", "F alone", rank), Waits("b", "M"), Waits("c", "F")).WaitUntil(now);

        Assert.Equal((advice, code), (Advice(scenario), scenario.Queue[0].Reason.Code));
        Assert.True(scenario.Queue[2].Admit || scenario.Queue[2].Reason.Code == "held");
    }

    [Fact]
    public void A_move_that_would_make_a_bed_is_suggested_apart_from_the_queue()
    {
        var scenario = Given("2 2").When(Lies("x", "1a", "F"), Lies("y", "2a", "F"), Waits("a", "M"));

        var move = scenario.Unit.Priority!.Move!;
        Assert.Equal(("a", "x", "1a", "2b", "a"), (Advice(scenario), move.Visit, move.From, move.To, move.For));
        Assert.Equal(("a>1a", null), (Advice(scenario.When(Lies("x", "2b", "F"))), scenario.Unit.Priority!.Move));
    }

    [Theory]
    [InlineData("F", "F", "", "")]
    [InlineData("F telemetry", "F", "missing-equipment", "")]
    [InlineData("F alone", "F", "isolation-broken", "1c isolation")]
    [InlineData("F", "M", "mixed-cohorts mixed-cohorts", "1c cohort")]
    public void What_the_feed_does_against_the_rules_is_recorded_and_flagged(string first, string second, string flags, string blocked)
    {
        var unit = Given("3 1t").When(Lies("x", "1a", first), Lies("y", "1b", second)).Unit;

        Assert.Equal((2, flags), (unit.InBed.Count, string.Join(' ', unit.Flags.Select(flag => flag.Code))));
        Assert.Equal(blocked, string.Join(' ', unit.BlockedBeds.Select(bed => $"{bed.Bed} {bed.Cause}")));
    }

    [Fact]
    public void A_patient_whose_bed_is_not_named_is_flagged() =>
        Assert.Equal("no-bed", Assert.Single(Given("2").When(Admission("x", "08:00", "3")).Unit.Flags).Code);

    [Fact]
    public void A_closed_bed_is_not_advised() =>
        Assert.Equal("a>1b", Advice(Given("2").When(Event("capacity", "07:00", "'bed': '1A', 'status': 'cleaning'"), Waits("a", "F"))));

    [Theory]
    [InlineData("F", "a>1a b>1b", "")]
    [InlineData("F alone", "a>1a b", "")]
    [InlineData("F telemetry", "a b>1b", "assigned-bed-unsuitable")]
    public void An_assigned_boarder_binds_the_room_and_is_admitted_only_if_it_suits(string boarder, string advice, string flags)
    {
        var scenario = Given("2 1t").When(Lies("x", "2a", "F"), Waits("b", "F"), Assigned("a", "1a", boarder));

        Assert.Equal((advice, "assigned", 2), (Advice(scenario), scenario.Queue[0].Reason.Code, scenario.Unit.Priority!.Waiting));
        Assert.Equal(flags, string.Join(' ', scenario.Unit.Flags.Select(flag => flag.Code)));
    }

    [Theory]
    [InlineData(0, "3", "a b")]
    [InlineData(1, "3", "a>1a b")]
    [InlineData(1, "1", "a b>2a")]
    public void An_assigned_boarder_has_first_call_on_a_nurse_after_the_protected(int nurses, string rank, string advice) =>
        Assert.Equal(advice, Advice(Given("1 1", $"'nurses': {nurses},").When(Waits("b", "F", rank), Assigned("a", "1a", "F"))));

    [Fact]
    public void A_search_that_meets_its_bound_says_so_and_still_advises_beds_that_suit()
    {
        // Rooms that all differ, and too many cohorts to share them out.
        var rooms = Enumerable.Range(0, 14).SelectMany(room => Enumerable.Range(0, 4).Select(bed =>
            $"{{'id': '{room}-{bed}', 'room': '{room}', 'has': ['kit{room}']}}"));
        var scenario = Scenario.Given($"'cohorts': ['A', 'B', 'C', 'D', 'E'], 'beds': [{string.Join(',', rooms)}]", now: "09:00");
        var arrivals = Enumerable.Range(0, 45)
            .Select(number => Event("arrival", "08:00", $"'visit': '{number:D2}', 'cohort': '{"ABCDE"[number % 5]}'"));

        var decision = scenario.Deliver(arrivals).Unit.Priority!;

        var roommates = decision.Queue.Where(patient => patient.Admit).GroupBy(patient => patient.Bed!.Split('-')[0]);
        Assert.Equal((true, 44), (decision.SearchCutShort, decision.Queue.Count(patient => patient.Admit)));
        Assert.All(roommates, room => Assert.Single(room.DistinctBy(patient => int.Parse(patient.Visit) % 5)));
    }

    /// <summary>The unit <c>ed</c> has the rooms, each a number of beds with a <c>t</c> after it if they have telemetry.</summary>
    private static Scenario Given(string rooms, string more = "")
    {
        var beds = string.Join(',', rooms.Split(' ').SelectMany(BedsOf));
        var units = $"{{'id': 'ed', {more} 'cohorts': ['F', 'M'], {Classes}, 'beds': [{beds}]}}, "
            + "{'id': 'icu', 'beds': [{'id': 'i', 'has': ['hoist']}]}";
        return new Scenario(SiteReader.Read(Quoted($"{{'site': 'test', 'units': [{units}]}}"), "site.json"), At("00:00"));
    }

    private static IEnumerable<string> BedsOf(string room, int index)
    {
        var has = room.EndsWith('t') ? "'telemetry'" : "";
        return "abcd"[..(room[0] - '0')].Select(bed => $"{{'id': '{index + 1}{bed}', 'room': '{index + 1}', 'has': [{has}]}}");
    }

    private static string Advice(Scenario scenario) =>
        string.Join(' ', scenario.Queue.Select(patient => patient.Admit ? $"{patient.Visit}>{patient.Bed}" : patient.Visit));

    private UnitEvent Waits(string visit, string patient, string rank = "3") => Next("arrival", visit, patient, $"'class': '{rank}'");

    private UnitEvent Lies(string visit, string bed, string patient) => Next("admission", visit, patient, $"'class': '3', 'bed': '{bed}'");

    private UnitEvent Assigned(string visit, string bed, string patient) =>
        In("icu", Next("request", visit, patient, $"'class': '3', 'to': 'ed', 'bed': '{bed}'"));

    /// <summary>The patient is a cohort, and then any needs.</summary>
    private UnitEvent Next(string type, string visit, string patient, string fields)
    {
        var words = patient.Split(' ');
        var needs = string.Join(',', words.Skip(1).Select(need => $"'{need}'"));
        return Event(type, $"08:{_minute++:D2}", $"'visit': '{visit}', 'cohort': '{words[0]}', 'needs': [{needs}], {fields}");
    }
}

using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Tests.Harness;
using NodaTime;
using static Hospital.Tests.Harness.Make;
using static Hospital.Tests.Harness.Scenario;

namespace Hospital.Tests.DecisionEngine;

public sealed class PresumedAreaTests
{
    private const string Unit =
        $"'areas': [{{'id': 'bay', 'beds': 1, 'classes': ['1', '2']}}, {{'id': 'hall', 'beds': 2, 'classes': ['2', '3']}}], {ThreeClasses}";

    private const string NursesOnly = "'shifts': ['07:00', '19:00'], 'nurses': [2, 4], 'areas': [{'id': 'a'}, {'id': 'b'}]";

    [Fact]
    public void A_patient_stays_where_there_was_room_when_they_came_and_is_shown_as_presumed()
    {
        var scenario = Given(Unit).When(Admission("given", "08:00", "1", "bay"), Admission("p", "08:30", "2"));
        Assert.Equal([false, true], scenario.Unit.InBed.Select(patient => patient.Presumed));

        scenario.When(Discharge("given", "09:00"), Arrival("sick", "09:10", "1"));

        Assert.Equal(("p:hall", "sick>bay"), (Places(scenario), scenario.Advice));
    }

    [Fact]
    public void An_admission_that_is_delivered_late_is_placed_by_the_room_at_its_own_time() => Assert.Equal(
        "p:hall",
        Places(Given(Unit).When(Admission("given", "08:00", "1", "bay"), Discharge("given", "09:00"), Admission("p", "08:30", "2"))));

    [Fact]
    public void A_triage_a_change_of_bed_a_census_an_edit_and_a_restart_move_nobody()
    {
        var scenario = Given(Unit).When(Admission("given", "08:00", "1", "bay"), Admission("p", "08:30"), Discharge("given", "09:00"))
            .When(Triage("p", "09:10", "1"), Admission("p", "09:20", bed: "X9"))
            .When(Event("census", "09:30", "'waiting': [], 'inBed': [{'visit': 'p'}]"));

        scenario.Restart(SiteOf($"'priority': 'fifo', {Unit}")).Restart(SiteOf(Unit));

        Assert.Equal("p:hall", Places(scenario));
        Assert.Empty(scenario.Unit.Flags);
    }

    [Fact]
    public void The_feed_overrules_a_presumption()
    {
        var patient = Assert.Single(Given(Unit).When(Admission("p", "08:00", "2"), Admission("p", "08:10", area: "hall")).Unit.InBed);

        Assert.Equal(("hall", false), (patient.Area, patient.Presumed));
    }

    [Fact]
    public void A_closed_bed_is_no_room_and_its_opening_moves_nobody() => Assert.Equal(
        "p:hall",
        Places(Given(Unit).When(
            Event("capacity", "07:00", "'area': 'bay', 'beds': 0"),
            Event("capacity", "09:00", "'area': 'bay', 'beds': 1"),
            Admission("p", "08:00", "2"))));

    [Fact]
    public void The_nurses_are_those_of_the_shift_at_the_time_of_the_admission() => Assert.Equal(
        "p:a q:b r:a", Places(Given(NursesOnly, "20:00").When(Admission("p", "18:00"), Admission("q", "18:10"), Admission("r", "19:10"))));

    [Fact]
    public void A_roster_that_comes_during_a_shift_moves_nobody() => Assert.Equal(
        "p:a q:b r:a",
        Places(Given(NursesOnly).When(
            Admission("p", "07:10"), Admission("q", "07:20"), Event("shift", "07:30", "'nurses': 8"), Admission("r", "07:40"), Admission("gone", "07:05"),
            Discharge("gone", "07:06"))));

    [Fact]
    public void With_no_nurse_to_spare_anywhere_a_patient_is_presumed_to_be_where_a_bed_was_free() => Assert.Equal(
        "p:bay q:hall", Places(Given($"'nurses': 0, {Unit}").When(Admission("p", "08:00", "2"), Admission("q", "08:10", "2"))));

    [Fact]
    public void An_edit_that_gives_a_unit_areas_places_those_who_are_in_it()
    {
        var scenario = Given(ThreeClasses).When(Admission("p", "08:00", "2"), Admission("q", "08:10", "2"));

        Assert.Equal("p:bay q:hall", Places(scenario.Restart(SiteOf(Unit))));
        Assert.Equal("p:bay q:ward", Places(scenario.Restart(SiteOf(Unit.Replace("hall", "ward", StringComparison.Ordinal)))));
    }

    /// <summary>Long enough for the engine to forget the start, and with restarts, whose snapshots must hold all that matters.</summary>
    [Fact]
    public void A_feed_that_is_a_little_out_of_order_gives_the_areas_of_a_plain_walk_through_time() => Seeded.Check(6, random =>
    {
        var stays = DrawStays(random, count: 900);
        var events = stays.SelectMany(EventsOf).OrderBy(each => each.At + Duration.FromMinutes(random.Next(180))).ToList();
        var site = SiteOf("'areas': [{'id': '0', 'beds': 2}, {'id': '1', 'beds': 3}, {'id': '2', 'beds': 50}]");
        var scenario = new Scenario(site, At("00:00"));

        foreach (var batch in events.Chunk(400))
            scenario.When(batch).Restart(site);

        var expected = WalkThroughTime(stays, beds: [2, 3, 50]);
        Assert.InRange(expected.Count, 3, 30);
        Assert.Equal(expected, scenario.Unit.InBed.ToDictionary(patient => patient.Visit, patient => patient.Area));
        Assert.Equal(0, Audit.Run(scenario.Journal).Differing);
    });

    private static string Places(Scenario scenario) =>
        string.Join(' ', scenario.Unit.InBed.Select(patient => $"{patient.Visit}:{patient.Area}"));

    /// <summary>One comes every ten minutes, and the last few stay for good.</summary>
    private static List<DrawnStay> DrawStays(Random random, int count) =>
    [
        .. Enumerable.Range(0, count).Select(number => new DrawnStay(
            Visit: $"v{number}",
            FromMinute: 10 * number,
            UntilMinute: number < count - 8 ? 10 * (number + random.Next(1, 9)) : null,
            Area: random.Chance(0.2) ? random.Next(3) : null)),
    ];

    private static IEnumerable<UnitEvent> EventsOf(DrawnStay stay)
    {
        yield return Admission(stay.Visit, TimeOf(stay.FromMinute), area: stay.Area is { } area ? $"{area}" : null);
        if (stay.UntilMinute is { } until)
            yield return Discharge(stay.Visit, TimeOf(until));

        static string TimeOf(int minute) => $"{At("00:00") + Duration.FromMinutes(minute)}";
    }

    private static Dictionary<string, string?> WalkThroughTime(List<DrawnStay> stays, int[] beds)
    {
        var inBed = new List<DrawnStay>();
        foreach (var stay in stays)
        {
            inBed.RemoveAll(other => other.UntilMinute <= stay.FromMinute);
            var firstWithRoom = Enumerable.Range(0, beds.Length).First(area => inBed.Count(other => other.Area == area) < beds[area]);
            inBed.Add(stay with { Area = stay.Area ?? firstWithRoom });
        }

        return inBed.Where(stay => stay.UntilMinute is null).ToDictionary(stay => stay.Visit, string? (stay) => $"{stay.Area}");
    }

    private sealed record DrawnStay(string Visit, int FromMinute, int? UntilMinute, int? Area);
}

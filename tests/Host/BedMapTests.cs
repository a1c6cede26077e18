using Hospital.DecisionEngine.Events;
using Hospital.Host.BedMaps;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

/// <summary>A picture is written as its signs, each with any name, and with a room's beds in brackets.</summary>
public sealed class BedMapTests
{
    [Fact]
    public void No_two_states_share_a_sign_or_words()
    {
        var looks = Enum.GetValues<BedState>().Select(BedLook.Of).ToList();

        Assert.Distinct(looks.Select(look => look.Sign));
        Assert.Distinct(looks.Select(look => look.Words));
    }

    [Fact]
    public void Named_beds_are_drawn_by_room_each_in_its_state()
    {
        const string Beds = "'beds': [{'id': '1A', 'room': '1'}, '2', {'id': '1B', 'room': '1'}, '3', '4', '5', '6', '7', '8', '9']";
        var scenario = new Scenario(RandomFeed.SiteOf(["ed", "icu"], Beds), At("00:00")).When(
            Event("admission", "01:00", "'visit': 'alone', 'bed': '1a', 'needs': ['alone']"),
            Admission("boarder", "01:00", bed: "2"),
            Request("boarder", "02:00", "'to': 'icu'"),
            Admission("today", "02:00", bed: "3"),
            Event("expected-discharge", "02:00", $"'visit': 'today', 'when': '{At("15:00")}'"),
            Admission("next week", "02:00", bed: "4"),
            Event("expected-discharge", "02:00", "'visit': 'next week', 'when': '2026-03-09T15:00:00Z'"),
            Status("5", "cleaning"),
            Status("6", "closed"),
            In("icu", Admission("coming", "03:00", bed: "2")),
            In("icu", Request("coming", "03:00", "'to': 'ed', 'bed': '7'")),
            Arrival("waiting", "03:00"));

        Assert.Equal("[●1A Ø1B] B2 ↑3 ●4 C5 ×6 A7 →8 ✓9", Picture(scenario));
    }

    [Fact]
    public void Counted_beds_tell_those_with_a_nurse_from_those_without_and_those_that_are_closed()
    {
        var scenario = Scenario.Given("'beds': 8, 'nurses': 1, 'classes': [{'id': '1', 'patientsPerNurse': 3}]").When(
            Admission("in", "01:00", "1"), Arrival("next", "01:00", "1"), Status("x", "cleaning"), Event("capacity", "03:00", "'beds': 6"));

        Assert.Equal("● → ✓ N N Cx × ×", Picture(scenario));
    }

    [Fact]
    public void A_bed_that_is_kept_from_a_waiting_patient_is_held_and_not_free()
    {
        // The protected patient needs a whole nurse, and half of one is spare.
        var scenario = Scenario.Given("""
            'beds': 3, 'nurses': 1,
            'classes': [{'id': '1', 'protected': true, 'patientsPerNurse': 1}, {'id': '2', 'patientsPerNurse': 2}]
            """);

        Assert.Equal("● ✓ N", Picture(scenario.When(Admission("in", "01:00", "2"))));
        Assert.Equal("● H N", Picture(scenario.When(Arrival("urgent", "02:00", "1"), Arrival("kept", "02:00", "2"))));
    }

    [Fact]
    public void No_named_bed_is_shown_as_free_while_a_patient_may_be_in_it()
    {
        var scenario = Scenario.Given("'beds': ['1', '2', '3']").When(Admission("a", "01:00", bed: "1"), Admission("b", "01:00"));

        Assert.Equal("●1 ?2 ?3 unplaced: ●", Picture(scenario));
        Assert.Equal((new BedDoubt(LookEmpty: 2, AreEmpty: 1, Free: 1), 1), (Map(scenario).Groups[0].Doubt, Map(scenario).FreeBeds));
    }

    [Fact]
    public void Beds_that_only_the_limit_of_the_unit_keeps_empty_are_not_called_closed()
    {
        var scenario = Scenario.Given("'beds': 2, 'areas': [{'id': 'a', 'beds': 3}, {'id': 'b', 'beds': ['1', '2']}]");

        Assert.Equal("● ✓ = | ✓1 =2", Picture(scenario.When(Admission("in", "01:00", area: "a"))));
        Assert.Equal(1, Map(scenario).FreeBeds);
    }

    [Theory]
    [InlineData("1", "●1 over: ●1")]
    [InlineData("['1']", "●1 over: ●1")]
    public void A_patient_for_whom_there_is_no_bed_is_drawn_apart(string beds, string picture)
    {
        var scenario = Scenario.Given($"'beds': {beds}").When(Admission("a", "01:00", bed: "1"), Admission("b", "01:00", bed: "1"));

        Assert.Equal(picture, Picture(scenario));
    }

    [Theory]
    [InlineData("'beds': ['1', '2'], 'areas': [{'id': 'a'}, {'id': 'b'}]", "✓1 ✓2", 2)]
    [InlineData("'beds': 3, 'areas': [{'id': 'a', 'beds': 2}, {'id': 'b', 'beds': 2}]", "✓ ✓ | ✓ ✓", 3)]
    [InlineData("'beds': 100000", "✓", 100_000)]
    [InlineData("'areas': [{'id': 'a'}]", "", 0)]
    public void Beds_that_areas_share_count_once_and_very_many_are_drawn_as_one(string unit, string picture, int free)
    {
        var scenario = Scenario.Given(unit);

        Assert.Equal((picture, free), (Picture(scenario), Map(scenario).Count(BedState.Free)));
    }

    [Fact]
    public void Whatever_the_feed_every_patient_is_drawn_once_and_no_more_beds_are_offered_than_are_empty() => Seeded.Check(60, random =>
    {
        var scenario = new Scenario(RandomFeed.SiteOf(RandomFeed.Units), At("00:00")).When(RandomFeed.DrawWithRequests(random, count: 30));
        foreach (var unit in RandomFeed.Units)
        {
            var status = scenario.Status(unit);
            var groups = Map(scenario, unit).Groups;
            var taken = groups.SelectMany(group => group.Tiles).Where(tile => tile.State <= BedState.ExpectedOut);

            Assert.Equal(status.InBed.Select(patient => patient.Visit).Order(), taken.Select(tile => tile.Detail).Order());
            foreach (var (group, area) in groups.Zip(status.Areas))
            {
                var offered = group.Tiles.Count(tile => tile.State is BedState.Free or BedState.Held or BedState.NoNurse);
                Assert.InRange(offered, 0, Math.Max(0, area.Beds!.Value - area.Patients));
            }
        }
    });

    private static UnitEvent Status(string bed, string status) => Event("capacity", "02:30", $"'bed': '{bed}', 'status': '{status}'");

    private static BedMap Map(Scenario scenario, string unit = "ed") =>
        new(new BedSnapshot(scenario.Engine.FindUnit(unit)!.State, scenario.Status(unit)));

    private static string Picture(Scenario scenario) => string.Join(" | ", Map(scenario).Groups.Select(Picture));

    private static string Picture(BedGroup group)
    {
        var parts = group.Rooms.Select(room => room.Name is null ? Signs(room.Beds) : $"[{Signs(room.Beds)}]").ToList();
        if (group.Unplaced.Count > 0)
            parts.Add($"unplaced: {Signs(group.Unplaced)}");
        if (group.Over.Count > 0)
            parts.Add($"over: {Signs(group.Over)}");

        return string.Join(' ', parts);
    }

    private static string Signs(IEnumerable<BedTile> tiles) =>
        string.Join(' ', tiles.Select(tile => BedLook.Of(tile.State).Sign + tile.Name));
}

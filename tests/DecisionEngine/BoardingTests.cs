using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Rounds;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.DecisionEngine;

public sealed class BoardingTests
{
    private const string Ward = "'id': 'ward', 'beds': ['w1', 'w2'], 'classes': [{'id': 'acute'}, {'id': 'medical'}]";

    private static readonly Site General = SiteWith(Ward);

    [Fact]
    public void A_boarder_holds_their_bed_and_waits_in_the_ward_under_its_policy()
    {
        var scenario = Given(
            Admission("a", "08:00"),
            Arrival("b", "08:30"),
            Request("a", "09:00", "'to': 'ward', 'class': 'medical'"),
            In("ward", Arrival("c", "09:30", "acute")));

        var boarder = Assert.Single(scenario.Unit.InBed);
        var wait = scenario.Status("ward").Waiting[0];
        Assert.Equal(("ward", At("09:00")), (boarder.Request!.To, boarder.Request.Since));
        Assert.Equal(("a", "medical", At("09:00"), "ed"), (wait.Visit, wait.Class, wait.ArrivedAt, wait.BoardsIn));
        Assert.Equal(("b", "c>w1 a>w2"), (scenario.Advice, WardAdvice(scenario)));
    }

    [Theory]
    [InlineData("ward", "ward: | a")]
    [InlineData("icu", "icu: | a")]
    public void A_bed_in_any_other_unit_ends_the_boarding_and_frees_the_bed(string unit, string census)
    {
        var scenario = Boarding(Arrival("b", "09:30"), In(unit, Admission("a", "10:00")));

        Assert.Equal($"ed: b |; {census}", Census(scenario));
        Assert.Equal(("b>ed", ""), (scenario.Advice, WardAdvice(scenario)));
    }

    [Theory]
    [InlineData("10:00", "09:00", "medical")]
    [InlineData("10:20", "09:00", "medical")]
    [InlineData("15:00", "15:00", null)]
    public void A_patient_who_goes_straight_from_their_discharge_to_the_ward_keeps_their_wait(string at, string since, string? label)
    {
        var patient = Assert.Single(Boarding(Discharge("a", "10:00"), In("ward", Admission("a", at))).Status("ward").InBed);

        Assert.Equal((At(since), label), (patient.ArrivedAt, patient.Class));
    }

    [Fact]
    public void A_departure_ends_the_wait_and_is_not_leaving_unseen()
    {
        var scenario = Boarding(Event("left", "10:00", "'visit': 'a'"));

        Assert.Equal(("", ""), (Census(scenario), WardAdvice(scenario)));
        Assert.False(Assert.Single(Stays(scenario).In(General.Units[1])).LeftUnseen);
    }

    [Fact]
    public void A_retraction_cancels_a_request_and_brings_back_the_one_before()
    {
        var second = Request("a", "10:00", "'to': 'icu'");
        var scenario = Boarding(second);
        var request = scenario.Unit.InBed[0].Request!;
        Assert.Equal(("ed: | a; icu: a |", At("10:00"), At("09:00")), (Census(scenario), request.Since, request.BoardingSince));

        scenario.When(Retract(second, "10:30"));

        Assert.Equal(("ed: | a; ward: a |", "a>w1"), (Census(scenario), WardAdvice(scenario)));
    }

    [Fact]
    public void Asking_the_same_ward_again_keeps_the_place_in_its_queue()
    {
        var wait = Assert.Single(Boarding(Request("a", "10:00", "'to': 'ward', 'class': 'acute'")).Status("ward").Waiting);

        Assert.Equal((At("09:00"), "acute"), (wait.ArrivedAt, wait.Class));
    }

    [Fact]
    public void A_patient_with_no_bed_yet_waits_in_both_queues()
    {
        var scenario = Given(Arrival("a", "08:00"), Request("a", "09:00", "'to': 'ward'"));

        Assert.Equal("ed: a |; ward: a |", Census(scenario));
        Assert.Equal("ward: | a", Census(scenario.When(In("ward", Admission("a", "10:00")))));
    }

    [Fact]
    public void A_request_for_an_unknown_visit_is_flagged_until_its_admission_comes()
    {
        var scenario = Given(Request("a", "09:00", "'to': 'ward'"));
        Assert.Equal(("ed: a |; ward: a |", "no-arrival"), (Census(scenario), Assert.Single(scenario.Unit.Flags).Code));

        scenario.When(Admission("a", "08:00"));

        Assert.Equal(("ed: | a; ward: a |", 0), (Census(scenario), scenario.Unit.Flags.Count));
    }

    [Theory]
    [InlineData("'class': 'medical'", null)]
    [InlineData("'to': 'ed'", "request-to-own-unit")]
    [InlineData("'to': 'moon'", "unknown-unit")]
    public void A_request_to_no_other_unit_makes_a_boarder_and_no_wait(string fields, string? flag)
    {
        var scenario = Given(Admission("a", "08:00"), Request("a", "09:00", fields));

        Assert.Equal(("ed: | a", At("09:00")), (Census(scenario), scenario.Unit.InBed[0].Request?.Since));
        Assert.Equal(flag, scenario.Unit.Flags.SingleOrDefault()?.Code);
    }

    [Fact]
    public void The_wards_own_arrival_is_the_same_wait_and_outlasts_the_discharge()
    {
        var scenario = Boarding(In("ward", Arrival("a", "09:05")), Discharge("a", "10:00"));

        var wait = Assert.Single(scenario.Status("ward").Waiting);
        Assert.Equal((At("09:00"), null), (wait.ArrivedAt, wait.BoardsIn));
    }

    [Fact]
    public void Neither_a_late_request_nor_a_new_stay_boards()
    {
        var scenario = Boarding(Discharge("a", "10:00"), Request("a", "10:05", "'to': 'icu'"), Admission("a", "11:00"));

        Assert.Equal(("ed: | a", null), (Census(scenario), scenario.Unit.InBed[0].Request));
    }

    [Fact]
    public void A_request_at_the_instant_of_an_admission_is_for_the_next_move()
    {
        var scenario = Boarding(In("ward", Request("a", "10:00", "'to': 'icu'")), In("ward", Admission("a", "10:00")));

        Assert.Equal("ward: | a; icu: a |", Census(scenario));
    }

    [Theory]
    [InlineData("ward", "ed: | a; ward: a |")]
    [InlineData("ed", "")]
    public void Only_the_census_of_the_unit_where_they_board_can_say_that_a_boarder_has_gone(string unit, string census) =>
        Assert.Equal(census, Census(Boarding(In(unit, EmptyCensus("10:00")))));

    [Fact]
    public void A_late_census_changes_the_stay_that_followed_in_another_unit()
    {
        var scenario = Boarding(In("ward", Admission("a", "11:00")), EmptyCensus("10:00"));

        Assert.Equal(At("11:00"), scenario.Status("ward").InBed[0].ArrivedAt);
    }

    [Theory]
    [InlineData("w1", "a>w1 b>w2 c", null)]
    [InlineData("w9", "b>w1 c>w2 a", "unknown-bed")]
    public void An_assigned_bed_is_offered_to_nobody_else(string bed, string advice, string? flag)
    {
        var scenario = Boarding(
            Request("a", "09:10", $"'to': 'ward', 'bed': '{bed}'"),
            In("ward", Arrival("b", "09:20", "acute")),
            In("ward", Arrival("c", "09:30", "acute")));

        var ward = scenario.Status("ward");
        Assert.Equal((advice, flag, bed), (WardAdvice(scenario), ward.Flags.SingleOrDefault()?.Code, ward.Waiting[0].AssignedBed));
        Assert.Equal("b>w1 c>w2", WardAdvice(scenario.When(Discharge("a", "10:00"))));
    }

    [Fact]
    public void An_assigned_bed_that_is_still_taken_is_flagged_and_counted_once()
    {
        var scenario = Boarding(
            In("ward", Admission("old", "07:00", bed: "w1")),
            Request("a", "09:10", "'to': 'ward', 'bed': 'w1'"),
            In("ward", Arrival("b", "09:20", "acute")));

        Assert.Equal(("a b>w2", "assigned-bed-not-free"), (WardAdvice(scenario), Assert.Single(scenario.Status("ward").Flags).Code));
        Assert.Equal("a>w1 b>w2", WardAdvice(scenario.When(In("ward", Discharge("old", "10:00")))));
    }

    [Fact]
    public void A_request_follows_its_unit_through_edits_to_the_site_file()
    {
        var scenario = Given(Admission("a", "08:00"), Request("a", "09:00", "'to': 'west'"));

        scenario.Restart(SiteWith($"{Ward}, 'aliases': ['west']"));
        Assert.Equal("ed: | a; ward: a |", Census(scenario));

        scenario.Restart(SiteWith("'id': 'four', 'aliases': ['west', 'ward']"));
        Assert.Equal(("ed: | a; four: a |", "four"), (Census(scenario), scenario.Unit.InBed[0].Request!.To));
        Assert.Equal("four: | a", Census(scenario.When(In("four", Admission("a", "10:00")))));
        Assert.Empty(Audit.Run(scenario.Journal).Differences);
    }

    [Fact]
    public void An_expected_discharge_frees_no_bed_and_opens_no_stay()
    {
        var scenario = Given(
            Admission("a", "08:00"),
            Arrival("b", "08:30"),
            Event("expected-discharge", "09:00", $"'visit': 'a', 'when': '{At("09:30")}'"),
            Event("expected-discharge", "10:00", $"'visit': 'unknown', 'when': '{At("15:00")}'"));

        Assert.Equal(("ed: b | a", "b", At("09:30")), (Census(scenario), scenario.Advice, scenario.Unit.InBed[0].ExpectedDischargeAt));
    }

    [Fact]
    public void History_has_the_boarding_and_the_wait_and_counts_the_patient_once()
    {
        var scenario = Boarding(In("ward", Admission("a", "11:00")), In("ward", Discharge("a", "15:00")));

        var figures = VisitFigures.Of(Stays(scenario));
        var inEd = Assert.Single(DriftDetector.History(General, General.Units[0], scenario.Journal, At("00:00")).Visits);
        var inWard = Assert.Single(DriftDetector.History(General, General.Units[1], scenario.Journal, At("00:00")).Visits);

        Assert.Equal((2, 1, 120), (figures.Visits, figures.PeakPresent, figures.MedianBoardingMinutes));
        Assert.Equal((3, 2), (inEd.StayHours, inEd.BoardingHours));
        Assert.Equal((2, 4), (inWard.WaitHours, inWard.StayHours));
    }

    private static Site SiteWith(string ward) => SiteReader.Read(
        Quoted($"{{'site': 'test', 'units': [{{'id': 'ed', 'beds': 1}}, {{{ward}}}, {{'id': 'icu'}}]}}"), "site.json");

    private static Scenario Given(params UnitEvent[] events) => new Scenario(General, At("00:00")).When(events);

    /// <summary>Visit a has had the ED's bed from 08:00, and has waited for the ward from 09:00.</summary>
    private static Scenario Boarding(params UnitEvent[] then) =>
        Given([Admission("a", "08:00"), Request("a", "09:00", "'to': 'ward', 'class': 'medical'"), .. then]);

    private static UnitEvent EmptyCensus(string at) => Event("census", at, "'waiting': [], 'inBed': []");

    private static PastStays Stays(Scenario scenario) => Replayer.StaysOf(General, Recovery.EventsSince(scenario.Journal, At("00:00")));

    /// <summary>"unit: waiting | in bed" for each unit that has somebody.</summary>
    private static string Census(Scenario scenario)
    {
        var units = scenario.Engine.Site!.Units.Select(unit => scenario.Status(unit.Id));
        var lines = units.Where(unit => unit.Waiting.Count + unit.InBed.Count > 0).Select(unit => string.Join(
            ' ', [$"{unit.Unit}:", .. unit.Waiting.Select(p => p.Visit), "|", .. unit.InBed.Select(p => p.Visit)]));
        return string.Join("; ", lines);
    }

    private static string WardAdvice(Scenario scenario) =>
        string.Join(' ', scenario.Status("ward").Priority!.Queue.Select(p => p.Admit ? $"{p.Visit}>{p.Bed}" : p.Visit));
}

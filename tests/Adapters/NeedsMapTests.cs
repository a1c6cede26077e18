using System.Text.Json;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Statements;
using Hospital.Policies.Input;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

/// <summary>The site file's map of needs and cohorts, and what it keeps out.</summary>
public sealed class NeedsMapTests
{
    private const string Codes = "'codes': {'A': 'alone'}";

    private static readonly string[] Messages =
    [
        AdtScript.Message("A04 08:00 a ED^WAIT PID-8=MEASLES ZBR-1=TELE~MEASLES^Measles iso=MEASLES"),
        EncounterScript.Version("in-progress 08:00 b 08:00 at=ed-1 needs=TELE,MEASLES gender=measles"),
    ];

    [Theory]
    [InlineData("'needs': [{" + Codes + "}]", "feed.needs[0] must have either \"field\" or \"observation\"")]
    [InlineData("'needs': [{'field': 'ZBR-1', 'observation': 'I', " + Codes + "}]", "feed.needs[0] must have either")]
    [InlineData("'needs': [{'field': 'ZBR1', " + Codes + "}]", "feed.needs[0].field is \"ZBR1\"; it must be a field such as")]
    [InlineData("'needs': [{'field': 'Patient.gender', " + Codes + "}]", "or \"Encounter.specialArrangement\"")]
    [InlineData("'needs': [{'field': 'OBX-5', " + Codes + "}]", "feed.needs[0].field is in every observation")]
    [InlineData("'needs': [{'field': 'PV1-3.9', " + Codes + "}]", "feed.needs[0].field is kept as it was sent")]
    [InlineData("'needs': [{'field': 'ZBR-1', " + Codes + "}, {'field': 'ZBR-1', " + Codes + "}]", "feed.needs has \"ZBR-1\" twice")]
    [InlineData("'needs': [{'observation': 'I', 'emptyMeansNone': true, " + Codes + "}]", "only for a field of HL7 v2")]
    [InlineData("'needs': [{'field': 'ZBR-1', 'codes': {}}]", "feed.needs[0].codes is empty")]
    [InlineData("'needs': [{'field': 'ZBR-1', 'codes': {'a': [], 'A': []}}]", "feed.needs[0].codes has \"A\" twice")]
    [InlineData("'needs': [{'field': 'ZBR-1', 'codes': {'O': 'oxygen'}}]", "feed.needs[0].codes.O is \"oxygen\", which is not")]
    [InlineData("'cohorts': [{'field': 'PID-8', 'codes': {'X': 'X'}}]", "feed.cohorts[0].codes.X is \"X\", which no unit lists")]
    [InlineData("'cohorts': [{'field': 'PID-8', 'codes': {'X': ['F', 'M']}}]", "feed.cohorts[0].codes.X has")]
    public void A_map_that_cannot_be_meant_is_refused(string feed, string complaint)
    {
        var error = Assert.Throws<InvalidInputException>(() => ToldFeed.SiteWith($"{feed},", moreUnits: ToldFeed.CardiacUnit));

        Assert.Contains(complaint, error.Message);
    }

    [Fact]
    public void A_code_that_is_not_mapped_flags_its_patient_and_is_kept_nowhere()
    {
        var live = ToldFeed.Live(Messages, ToldFeed.SiteWithNeeds);

        var statements = live.Journal.Statements.Related([StatementKeys.Any("a"), StatementKeys.Any("b")]);
        string[] stored =
        [
            .. statements.Select(statement => JsonSerializer.Serialize(statement, EngineJson.Contract.VisitStatement)),
            .. Recovery.EventsSince(live.Journal, At("00:00")).Select(ToJson),
            .. live.Decisions.Select(decision => JsonSerializer.Serialize(decision, EngineJson.Contract.Decision)),
        ];
        Assert.Equal(2, live.Unit.Flags.Count(flag => flag.Code == "unknown-need"));
        Assert.Equal(2, stored[..2].Count(statement => statement.Contains("telemetry")));
        Assert.All(stored, text => Assert.DoesNotMatch("(?i:measles)|TELE", text));
    }

    [Fact]
    public void A_doubt_names_the_source_and_no_code_or_need()
    {
        var live = string.Join('\n', ToldFeed.Live(Messages, ToldFeed.SiteWithNeeds).Journal.Unmapped());
        var ofFile = string.Join('\n', ToldFeed.FromFile(Messages[..1], ToldFeed.SiteWithNeeds).Notes);

        Assert.All([live, ofFile], text => Assert.Contains("a code was not in feed.needs[1].codes", text));
        Assert.DoesNotMatch("(?i)mea[s…]|tele", live + ofFile);
    }

    [Fact]
    public void A_rejection_holds_no_code_or_need()
    {
        const string Observation = "{'resourceType': 'Observation', 'code': {'coding': [{'code': 'ISO'}]}, 'valueString': 'CONTACT'}";
        string[] unusable =
        [
            AdtScript.Message("A04 08:00 - ED^WAIT PID-3= PID-8=MEASLES ZBR-1=TELE iso=CONTACT"),
            AdtScript.Message("A04 20200302080000 a ED^WAIT PID-8=MEASLES ZBR-1=TELE iso=CONTACT"),
            EncounterScript.Version("wrong 08:00 b 08:00 needs=TELE gender=female"),
            Quoted(Observation),
        ];

        var rejections = ToldFeed.Live(unusable, ToldFeed.SiteWithNeeds).Journal.Rejections(0, 10);

        Assert.Equal(unusable.Length, rejections.Count);
        Assert.All(rejections, each => Assert.DoesNotMatch("(?i)measles|tele|contact|alone|female", $"{each.Cause} {each.Event}"));
    }
}

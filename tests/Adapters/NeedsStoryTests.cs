using System.Text;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

/// <summary>Needs and cohorts as HL7 and FHIR tell them, under the map of <see cref="ToldFeed.SiteWithNeeds"/>.</summary>
public sealed class NeedsStoryTests
{
    private const string Arrives = "A04 08:00 a ED^WAIT PV1-44=08:00 ";
    private const string Isolated = Arrives + "PID-8=F iso=AIR@08:00; A02 08:30 a ED^1^A;";
    private const string InProgress = "in-progress 08:00 a 08:00 at=ed-1 ";

    [Theory]
    [InlineData("", "-")]
    [InlineData("ZBR-1=tele PID-8=f", "telemetry F")]
    [InlineData("ZBR-1=BOTH", "alone telemetry")]
    [InlineData("ZBR-1=7^Monitor^L^TELE", "telemetry")]
    [InlineData("ZBR-1=TELE~OTHER", "telemetry unknown")]
    [InlineData("ZBR-1=^Something", "unknown")]
    [InlineData("ZBR-1=TELE; A08 09:00 a ED^WAIT", "telemetry")]
    [InlineData("ZBR-1=TELE; A08 09:00 a ED^WAIT ZBR-4=x", "telemetry")]
    [InlineData("ZBR-1=TELE; A08 09:00 a ED^WAIT ZBR-1=\"\"", "-")]
    [InlineData("ZBR-1=BOTH; A08 09:00 a ED^WAIT ZBR-1=TELE", "telemetry")]
    [InlineData("ZBR-1=TELE; A08 09:00 a ED^WAIT ZBR-1=\"\"; A08 10:00 a ED^WAIT ZBR-1=TELE", "telemetry")]
    [InlineData("ZBR-1=TELE; ORU 09:00 a - esi=2 ZBR-1=\"\"", "telemetry")]
    [InlineData("ZBR-2=x^Y; A08 09:00 a ED^WAIT", "alone")]
    [InlineData("ZBR-2=x^Y; A08 09:00 a ED^WAIT ZBR-2=Y", "-")]
    [InlineData("ZBR-1=BOTH iso=AIR; ORU 09:00 a - iso=NONE", "alone telemetry")]
    public void A_field_gives_its_needs_until_it_says_otherwise(string script, string needs) => CheckAdt(Arrives + script, $"a ed {needs}");

    [Theory]
    [InlineData("ORU 09:00 a - iso=NONE@08:50", "F")]
    [InlineData("A08 09:00 a ED^1^A iso=\"\"", "F")]
    [InlineData("A08 09:00 a ED^1^A iso=", "alone F")]
    [InlineData("ORU 09:00 a - iso=NONE@07:00", "alone F")]
    [InlineData("ORU 09:00 a - iso=NONE@20260301", "alone F")]
    [InlineData("ORU 09:00 a - iso=NONE@08:50/X", "alone F")]
    [InlineData("ORU 09:00 a - iso=NONE@08:50; A08 10:00 a ED^1^A iso=AIR@08:00", "F")]
    [InlineData("ORU 09:00 a - iso=NONE@08:50 iso=AIR@08:40", "F")]
    [InlineData("ORU 09:00 a - iso=CONTACT@08:50 iso=NONE@08:50", "alone F")]
    [InlineData("ORU 09:00 a - iso=AIR@08:00/W", "F")]
    [InlineData("ORU 09:00 a - iso=AIR/D", "F")]
    [InlineData("ORU 09:00 a - iso=NONE@08:50; ORU 09:10 a - iso=@08:50/D", "alone F")]
    [InlineData("ORU 09:00 a - iso=AIR@08:50; ORU 09:10 a - iso=AIR@08:50/W; ORU 09:20 a - iso=AIR@08:50/W", "alone F")]
    [InlineData("A08 09:00 a ED^1^A iso=NONE; ORU 09:30 a - iso=AIR; A08 10:00 a ED^1^A iso=NONE", "alone F")]
    [InlineData("ORU 09:00 a - iso=OTHER@08:50", "unknown F")]
    public void The_latest_observation_holds(string script, string needs) => CheckAdt(Isolated + script, $"a ed {needs}");

    [Theory]
    [InlineData("PID-8=F; A08 09:00 a ED^WAIT PID-8=M", "M")]
    [InlineData("PID-8=F; A08 09:00 a ED^WAIT", "F")]
    [InlineData("PID-8=F; A08 09:00 a ED^WAIT PID-8=\"\"", "unknown")]
    [InlineData("PID-8=U", "-")]
    [InlineData("PID-8=X", "unknown")]
    [InlineData("PID-8=F ZBR-3=2", "F")]
    [InlineData("PID-8=F ZBR-3=1", "unknown")]
    public void A_cohort_is_known_only_while_its_sources_agree(string script, string cohort) =>
        CheckAdt(Arrives + script, $"a ed {cohort}");

    [Theory]
    [InlineData("A15 09:00 a ED^1^A PV1-42=ICU", "a ed alone F; a icu alone F")]
    [InlineData("A15 09:00 a ED^1^A PV1-42=ICU; ORU 10:00 a - iso=NONE", "a ed F; a icu F")]
    [InlineData("A15 09:00 a ED^1^A PV1-42=ICU; A02 10:00 a ICU^4^A iso=NONE", "a ed F; a icu F")]
    [InlineData("A15 09:00 a ED^1^A PV1-42=ICU ZBR-1=TELE; A26 09:30 a ED^1^A", "a ed alone telemetry F")]
    [InlineData("A02 09:00 a ICU^4^A; A08 10:00 a ICU^4^A ZBR-1=TELE", "a ed alone F; a icu alone telemetry F")]
    [InlineData("A02 09:00 a ICU^4^A ZBR-1=TELE; A12 09:10 a ED^1^A", "a ed alone telemetry F")]
    [InlineData("A03 09:00 a ED^1^A; A13 09:10 a ED^1^A", "a ed alone F")]
    [InlineData("A03 09:00 a ED^1^A; ORU 10:00 a - iso=NONE", "a ed alone F")]
    [InlineData("A03 09:00 a ED^1^A; A04 12:00 a ED^WAIT PV1-44=12:00", "a ed alone F; a ed -")]
    [InlineData("A01 09:00 a2 ICU^4^A PV1-2=I", "a ed alone F; a2 icu alone F")]
    [InlineData("A03 09:00 a ED^1^A; A01 09:30 a2 ICU^4^A PV1-2=I; ORU 10:00 a2 - ZBR-1=TELE iso=NONE", "a ed alone F; a2 icu F")]
    [InlineData("A03 09:00 a ED^1^A; A01 15:00 a2 ICU^4^A PV1-2=I", "a ed alone F; a2 icu -")]
    [InlineData("A50 09:00 a2 ED^1^A MRG-5=a", "a2 ed alone F")]
    [InlineData("A04 08:40 b ED^WAIT PID-8=M iso=NONE ZBR-1=TELE; A42 09:00 b - MRG-5=a", "b ed alone telemetry M")]
    [InlineData("A04 08:40 b ED^WAIT iso=NONE; A42 09:00 b - MRG-5=a; A08 09:30 b ED^1^A iso=NONE", "b ed F")]
    public void Needs_go_with_the_patient(string script, string stays) => CheckAdt(Isolated + script, stays);

    [Theory]
    [InlineData("needs=TELE,wheel gender=female", "a ed telemetry F")]
    [InlineData("needs=OTHER gender=other", "a ed unknown unknown")]
    [InlineData("needs=TELE,AIR gender=male; in-progress 09:00 a 08:00 at=ed-1 needs=AIR", "a ed alone M")]
    [InlineData("needs=TELE; in-progress 09:00 a 08:00 at=ed-1", "a ed -")]
    [InlineData("needs=TELE; in-progress - a 08:00 at=ed-1", "a ed telemetry")]
    [InlineData("needs=TELE; in-progress 09:00 a 08:00 at=ed-1 at=icu,-,planned needs=TELE", "a ed telemetry; a icu telemetry")]
    [InlineData("needs=TELE; in-progress 09:00 b 09:00 at=icu of=a", "a ed telemetry; b icu telemetry")]
    public void An_Encounter_gives_its_arrangements_and_its_patients_gender(string script, string stays) =>
        Check(EncounterScript.Versions(InProgress + script), stays);

    [Theory]
    [InlineData("final", "NONE", "08:50", "-")]
    [InlineData("final", "NONE", "08:05", "alone")]
    [InlineData("final", "OTHER", "08:50", "unknown")]
    [InlineData("entered-in-error", "AIR", "08:10", "-")]
    public void An_Observation_gives_a_need_to_its_Encounter(string status, string value, string at, string needs)
    {
        string[] observations = [Observation("final", "AIR", "08:10", issued: "08:15"), Observation(status, value, at, issued: "09:00")];

        Check([EncounterScript.Version(InProgress + "vn=7"), .. observations], $"7 ed {needs}");
    }

    [Theory]
    [InlineData("Patient/p1", "F")]
    [InlineData("urn:uuid:0f", "F")]
    [InlineData("Group/p1", "-")]
    [InlineData("Patient?identifier=p1", "-")]
    public void A_Patient_in_the_same_Bundle_gives_the_cohort(string subject, string cohort)
    {
        var encounter = EncounterScript.Version($"{InProgress} subject=SUBJECT").Replace("SUBJECT", subject);
        var patient = "{'fullUrl': 'urn:uuid:0f', 'resource': {'resourceType': 'Patient', 'id': 'p1', 'gender': 'female'}}";

        Check([Quoted($"{{'resourceType': 'Bundle', 'entry': [{{'resource': {encounter}}}, {patient}]}}")], $"a ed {cohort}");
    }

    [Fact]
    public void With_no_map_nothing_is_read() =>
        Assert.Equal("a ed -", ToldFeed.Needs(ToldFeed.Live(AdtScript.Messages(Isolated + "A08 09:00 a ED^1^A ZBR-1=TELE"))));

    [Fact]
    public void A_need_starts_when_it_was_observed_and_a_repeat_adds_no_event()
    {
        var live = Live(Arrives + "PID-8=F; ORU 09:00 a - iso=AIR@08:40; A08 09:30 a ED^WAIT PID-8=F iso=AIR@08:40");

        var events = Recovery.EventsSince(live.Journal, At("00:00")).ToList();
        Assert.Equal(2, events.Count);
        Assert.Equal(At("08:40"), Assert.Single(events.OfType<NeedsChange>()).At);
    }

    [Fact]
    public void A_patient_who_is_first_heard_of_in_a_bed_is_never_queued_by_their_need()
    {
        var live = Live("A08 09:00 a ED^1^A PV1-44=08:00 iso=AIR@08:40");

        Assert.Equal("a ed alone", ToldFeed.Needs(live));
        Assert.Empty(live.Decisions.OfType<PatientPriority>());
    }

    [Theory]
    [InlineData("needs", "")]
    [InlineData("request", ", 'class': '3'")]
    [InlineData("admission", ", 'bed': '1-A'")]
    public void A_message_keeps_the_needs_that_event_JSON_gave(string type, string fields)
    {
        var live = Live(Isolated).Deliver(Event(type, "09:00", $"'visit': 'a', 'needs': ['telemetry']{fields}"));

        Assert.Equal("a ed alone telemetry F", ToldFeed.Needs(Tell(live, "A08 09:30 a ED^1^A")));
        Assert.Equal("a ed telemetry F", ToldFeed.Needs(Tell(live, "ORU 10:00 a - iso=NONE")));
    }

    [Fact]
    public void A_message_restores_a_need_that_only_a_request_left_out()
    {
        var live = Live(Isolated).Deliver(Request("a", "09:00", "'to': 'icu', 'needs': []"));

        Assert.Equal("a ed alone F; a icu alone F", ToldFeed.Needs(Tell(live, "A08 09:30 a ED^1^A")));
    }

    [Fact]
    public void What_a_removed_source_said_goes_with_the_next_message()
    {
        var cohortsOnly = ToldFeed.SiteWith("'cohorts': [{'field': 'PID-8', 'codes': {'F': 'F'}}],", moreUnits: ToldFeed.CardiacUnit);

        Assert.Equal("a ed F", ToldFeed.Needs(Tell(Live(Isolated).Restart(cohortsOnly), "A08 09:00 a ED^1^A")));
    }

    private static string Observation(string status, string value, string at, string issued) => Quoted($$"""
        {'resourceType': 'Observation', 'status': '{{status}}', 'code': {'coding': [{'code': 'ISO'}] },
         'encounter': {'reference': 'Encounter/a'}, 'effectiveDateTime': '{{At(at)}}', 'issued': '{{At(issued)}}',
         'valueCodeableConcept': {'coding': [{'code': '{{value}}'}] } }
        """).ReplaceLineEndings("");

    private static Scenario Live(string script) => ToldFeed.Live(AdtScript.Messages(script), ToldFeed.SiteWithNeeds);

    private static Scenario Tell(Scenario live, string line) => live.Receive(Encoding.UTF8.GetBytes(AdtScript.Message(line)));

    private static void CheckAdt(string script, string stays) => Check(AdtScript.Messages(script), stays);

    /// <summary>The same needs come of a file, of a live feed that sends everything twice, and of one that sends it backwards.</summary>
    private static void Check(IReadOnlyList<string> messages, string stays)
    {
        var live = ToldFeed.Live([.. messages, .. messages], ToldFeed.SiteWithNeeds);
        var backwards = ToldFeed.Live(messages.Reverse(), ToldFeed.SiteWithNeeds);

        Assert.Equal(stays, ToldFeed.Needs(ToldFeed.FromFile(messages, ToldFeed.SiteWithNeeds)));
        Assert.Equal(stays, ToldFeed.Needs(live));
        Assert.Equal(stays, ToldFeed.Needs(backwards));
        Assert.DoesNotContain(live.Receipts, receipt => receipt.Outcome == Outcome.Rejected);
        Assert.Empty(Audit.Run(backwards.Journal).Differences);
    }
}

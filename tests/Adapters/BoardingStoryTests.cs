using System.Text;
using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.SiteFiles;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

/// <summary>Boarding as HL7 and FHIR tell it. The scripts and <see cref="ToldFeed"/> explain the shorthand.</summary>
public sealed class BoardingStoryTests
{
    private const string InBed = "A04 08:00 a ED^WAIT PV1-44=08:00 esi=3; A02 08:30 a ED^1^A;";
    private const string Inpatient = InBed + "A06 09:00 a ED^1^A PV1-2=I;";
    private const string Pending = InBed + "A15 09:00 a ED^1^A PV1-42=ICU;";
    private const string StillInBed = "a ed 3 08:00 08:30@1-A -";
    private const string Boards = StillInBed + " > 09:00";
    private const string AwaitsIcu = StillInBed + " >icu 09:00; a icu 3 09:00 - -";
    private const string HasIcuBed = StillInBed + " >icu@4-A 09:00; a icu 3 09:00 - -";
    private const string Moved = "a ed 3 08:00 08:30@1-A 11:00 >icu@4-A 09:00; a icu 3 09:00 11:00@4-A -";

    [Theory]
    [InlineData(Inpatient, Boards)]
    [InlineData(InBed + "A08 09:00 a ED^1^A PV1-2=I; A08 09:30 a ED^1^A; A08 10:00 a ED^1^A PV1-2=I", Boards)]
    [InlineData(InBed + "A01 09:00 a ED^1^A PV1-2=I", Boards)]
    [InlineData(Inpatient + "A02 11:00 a WARD^4 PV1-2=I", "a ed 3 08:00 08:30@1-A 11:00 > 09:00")]
    [InlineData(Inpatient + "A07 09:30 a ED^1^A", StillInBed)]
    [InlineData(Inpatient + "A11 09:30 a ED^1^A PV1-2=I EVN-6=09:00", StillInBed)]
    [InlineData(InBed + "A01 09:00 a2 ED^1^A PV1-2=I", "a ed 3 08:00 08:30@1-A 09:00; a2 ed - 09:00 09:00@1-A - > 09:00")]
    [InlineData(InBed + "A06 09:00 a ICU^4^A PV1-2=I", "a ed 3 08:00 08:30@1-A 09:00; a icu 3 09:00 09:00@4-A -")]
    [InlineData("A01 08:00 a ICU^4^A PV1-2=O; A06 09:00 a ICU^4^A PV1-2=I", "a icu - 08:00 08:00@4-A -")]
    public void An_inpatient_who_is_still_in_the_ED_boards(string script, string stays) => CheckAdt(script, stays);

    [Theory]
    [InlineData(Pending, AwaitsIcu)]
    [InlineData(InBed + "A14 09:00 a ED^1^A PV1-2=I PV1-42=ICU", AwaitsIcu)]
    [InlineData(InBed + "A14 09:00 a - PV1-2=I", Boards)]
    [InlineData(InBed + "A15 09:00 a ED^1^A PV1-42=WARD^4", Boards)]
    [InlineData(InBed + "A15 09:00 a ED^1^A PV1-42=ED^2^A", StillInBed)]
    [InlineData(InBed + "A15 09:00 a ICU^4^A PV1-42=ICU", AwaitsIcu)]
    [InlineData(InBed + "A08 09:00 a ED^1^A PV1-42=ICU", StillInBed)]
    [InlineData(Inpatient + "A15 09:30 a ED^1^A PV1-42=ICU", StillInBed + " >icu 09:00; a icu 3 09:30 - -")]
    [InlineData(Pending + "A08 09:30 a ED^1^A PV1-42=ICU^4^A; A08 10:00 a ED^1^A PV1-2=I", HasIcuBed)]
    [InlineData(Pending + "A08 09:30 a ED^1^A esi=1", "a ed 1 08:00 08:30@1-A - >icu 09:00; a icu 1 09:00 - -")]
    [InlineData(Pending + "A15 09:30 a ED^1^A PV1-42=ICU^4^A; A02 11:00 a ICU^4^A PV1-2=I PV1-42=ICU^4^A", Moved)]
    [InlineData(Pending + "A03 10:00 a ED^1^A", "a ed 3 08:00 08:30@1-A 10:00 >icu 09:00; a icu 3 09:00 - 10:00")]
    [InlineData(Pending + "A50 09:30 a2 ED^1^A MRG-5=a", "a2 ed 3 08:00 08:30@1-A - >icu 09:00; a2 icu 3 09:00 - -")]
    [InlineData("A15 09:00 a ED^1^A PV1-42=ICU", "a ed - 09:00 09:00@1-A - >icu 09:00; a icu - 09:00 - -")]
    [InlineData("A14 07:00 a - PV1-2=P PV1-42=ICU;" + InBed, StillInBed)]
    public void A_pending_admission_or_transfer_waits_for_its_place(string script, string stays) => CheckAdt(script, stays);

    [Theory]
    [InlineData(Pending + "A26 09:30 a ED^1^A PV1-42=ICU", StillInBed)]
    [InlineData(Pending + "A26 09:30 a ED^1^A EVN-6=09:00", StillInBed)]
    [InlineData(Pending + "A27 09:30 a ED^1^A", AwaitsIcu)]
    [InlineData(InBed + "A14 09:00 a ED^1^A PV1-2=I PV1-42=ICU; A27 09:30 a ED^1^A PV1-2=I", StillInBed)]
    [InlineData(Inpatient + "A15 09:10 a ED^1^A PV1-42=ICU; A26 09:20 a ED^1^A; A08 09:30 a ED^1^A PV1-42=ICU", Boards)]
    [InlineData(InBed + "A15 08:40 a ED^1^A PV1-42=ICU; A26 08:50 a ED^1^A; A15 09:00 a ED^1^A PV1-42=ICU", AwaitsIcu)]
    [InlineData(Pending + "A02 11:00 a ICU^4^A; A12 11:10 a ED^1^A", AwaitsIcu)]
    public void A_cancellation_undoes_only_its_own_kind(string script, string stays) => CheckAdt(script, stays);

    [Theory]
    [InlineData(InBed + "A01 09:00 a ICU^4^A PV1-2=I PV1-11=ED^1^A", HasIcuBed)]
    [InlineData(InBed + "A02 09:00 a ICU^4^A PV1-11=ED^1^A; A02 11:00 a ICU^4^A", Moved)]
    [InlineData(InBed + "A02 09:00 a ICU^4^A PV1-11=ED^1^A; A12 09:10 a ED^1^A", StillInBed)]
    [InlineData(InBed + "A06 09:00 a WARD^4 PV1-2=I PV1-11=ED^1^A", Boards)]
    [InlineData(InBed + "A08 09:00 a ED^1^A PV1-11=XRAY; A08 09:10 a ED^1^A PV1-11=THEATRE", StillInBed)]
    [InlineData(
        InBed + "A02 09:00 a ICU^4^A; A03 11:00 a ICU^4^A PV1-11=ED",
        "a ed 3 08:00 08:30@1-A 09:00; a icu 3 09:00 09:00@4-A 11:00")]
    public void A_temporary_place_in_another_unit_is_where_the_patient_is(string script, string stays) => CheckAdt(script, stays);

    [Theory]
    [InlineData(InBed + "A16 09:00 a ED^1^A PV2-9=15:00", StillInBed + " ~15:00")]
    [InlineData(InBed + "A16 09:00 a ED^1^A PV1-45=09:05", StillInBed + " ~09:05")]
    [InlineData(InBed + "A16 09:00 a ED^1^A", StillInBed + " ~09:00")]
    [InlineData(InBed + "A16 09:00 a ED^1^A PV2-9=15:00; A16 10:00 a ED^1^A EVN-3=17:00", StillInBed + " ~17:00")]
    [InlineData(InBed + "A16 09:00 a ED^1^A PV2-9=15:00; A25 10:00 a ED^1^A", StillInBed)]
    public void A_pending_discharge_is_expected_and_frees_no_bed(string script, string stays) => CheckAdt(script, stays);

    [Theory]
    [InlineData("in-progress 09:00 a 08:00 at=ed-1 class=IMP", "- > 09:00")]
    [InlineData("in-progress 09:00 a 08:00 at=ed-1 at=icu,-,planned", "- >icu 09:00; a icu 3 09:00 - -")]
    [InlineData("in-progress 09:00 a 08:00 at=ed-1 at=ed-2,-,reserved", "-")]
    [InlineData("in-progress 09:00 a 08:00 at=ed-1 at=icu,-,planned; in-progress 09:30 a 08:00 at=ed-1", "-")]
    [InlineData("in-progress 09:00 a 08:00 at=ed-1 until=15:00", "- ~15:00")]
    [InlineData(
        "in-progress 09:00 a 08:00 at=ed-1 at=icu,-,reserved; in-progress 11:05 a 08:00 at=icu,11:00,active class=IMP",
        "11:00 >icu 09:00; a icu 3 09:00 11:00 -")]
    public void An_Encounter_boards_by_its_class_or_a_planned_location(string script, string rest) =>
        Check(EncounterScript.Versions($"in-progress 08:00 a 08:00 at=ed-1 esi=3; {script}"), $"a ed 3 08:00 08:00@ed-1 {rest}");

    [Fact]
    public void A_request_from_another_system_outlasts_the_messages_about_its_patient()
    {
        var live = ToldFeed.Live(AdtScript.Messages(InBed)).Deliver(Request("a", "09:00", "'to': 'icu', 'class': '3'"));

        Tell(live, "A06 09:30 a ED^1^A PV1-2=I");
        Assert.Equal(AwaitsIcu, ToldFeed.Stays(live, withPlans: true));

        live.Deliver(In("icu", Admission("a", "11:00")), Event("census", "12:00", "'waiting': [], 'inBed': []"));
        Tell(live, "A08 13:00 a ICU PV1-2=I");
        Assert.Equal("a ed 3 08:00 08:30@1-A 11:00 >icu 09:00; a icu 3 09:00 11:00 -", ToldFeed.Stays(live, withPlans: true));
    }

    [Fact]
    public void A_boarder_who_is_first_heard_of_in_a_bed_is_never_advised_one()
    {
        var live = ToldFeed.Live(AdtScript.Messages("A08 09:00 a ED^1^A PV1-2=I PV1-44=08:00"));

        Assert.NotNull(Assert.Single(live.Unit.InBed).Request);
        Assert.Empty(live.Decisions.OfType<PatientPriority>());
    }

    [Fact]
    public void The_example_takes_a_patient_from_the_door_through_boarding_to_a_ward_bed_that_suits()
    {
        var site = SiteReader.Read(File.ReadAllText(Example("boarding-site.json")), "boarding-site.json");
        var messages = File.ReadAllText(Example("synthetic-boarding.hl7")).Split("MSH|")[1..].Select(rest => $"MSH|{rest}").ToList();

        // In isolation and on telemetry, she suits none of the three free beds.
        var live = ToldFeed.Live(messages[..7], site, now: "16:15");
        Assert.False(InWardQueue(live, "V1").Admit);

        // Out of isolation, she suits neither 12-B, which is beside a man, nor 13-A, which has no telemetry.
        TellAt(live, "17:00", messages[7]);
        Assert.Equal("14-B", InWardQueue(live, "V1").Bed);

        TellAt(live, "17:30", messages[8]);
        TellAt(live, "18:00", messages[9]);
        Assert.Equal(("V2 | V1", "V2"), (live.Census, live.Advice));
        Assert.Equal(("ward", "14-B"), (live.Unit.InBed[0].Request!.To, live.Unit.InBed[0].Request!.Bed));
        Assert.Equal("13-A", InWardQueue(live, "V5").Bed);

        TellAt(live, "18:30", messages[10]);
        var admitted = Assert.Single(live.Status("ward").InBed, patient => patient.Visit == "V1");
        Assert.Equal(("V2>ed", "14-B", "telemetry", "F"), (live.Advice, admitted.Bed, Assert.Single(admitted.Needs!), admitted.Cohort));

        var history = HistoryFiles.Load([Example("synthetic-boarding.hl7")], new HistoryOptions { Site = site });
        Assert.Equal(150, new HistoryReplay(history).Run().MedianBoardingMinutes);
    }

    private static string Example(string name) => Repository.PathOf($"examples/feeds/{name}");

    private static QueuedPatient InWardQueue(Scenario live, string visit) =>
        Assert.Single(live.Status("ward").Priority!.Queue, queued => queued.Visit == visit);

    private static void TellAt(Scenario live, string time, string message) => live.WaitUntil(time).Receive(Encoding.UTF8.GetBytes(message));

    private static void Tell(Scenario live, string line) => live.Receive(Encoding.UTF8.GetBytes(AdtScript.Message(line)));

    private static void CheckAdt(string script, string stays) => Check(AdtScript.Messages(script), stays);

    /// <summary>The same stays come of a file, of a live feed that sends everything twice, and of one that sends it backwards.</summary>
    private static void Check(IReadOnlyList<string> messages, string stays)
    {
        var live = ToldFeed.Live([.. messages, .. messages]);
        var backwards = ToldFeed.Live(messages.Reverse());

        Assert.Equal(stays, ToldFeed.Stays(ToldFeed.FromFile(messages), withPlans: true));
        Assert.Equal(stays, ToldFeed.Stays(live, withPlans: true));
        Assert.Equal(stays, ToldFeed.Stays(backwards, withPlans: true));
        Assert.DoesNotContain(live.Receipts, receipt => receipt.Outcome == Outcome.Rejected);
        Assert.Empty(Audit.Run(backwards.Journal).Differences);
    }
}

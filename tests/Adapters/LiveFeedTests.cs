using System.Text;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Tests.Harness;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

/// <summary>What a worker does with HL7 beyond deriving stays: beds, doubts, bad clocks, and visits that it knows by other means.</summary>
public sealed class LiveFeedTests
{
    private Scenario _scenario = new(ToldFeed.Site, At("12:00"));

    [Theory]
    [InlineData("A03 09:00 a ED^1^A PV1-40=H", "2-A")]
    [InlineData("A03 09:00 a - PV1-40=DIRTY", "2-A")]
    [InlineData("A02 09:00 a WARD^1 PV1-40=K", "2-A")]
    [InlineData("A02 09:00 a WARD^1 PV1-6=ED^1^A PV1-40=C", "2-A")]
    [InlineData("A03 09:00 a ED^1^A PV1-40=U", "1-A")]
    [InlineData("A03 09:00 a ED^1^A PV1-40=I", "1-A")]
    [InlineData("A08 08:30 a ED^1^A PV1-40=H; A03 09:00 a ED^1^A", "1-A")]
    [InlineData("A03 08:30 a ED^1^A PV1-40=H; A13 08:40 a ED^1^A; A03 09:00 a ED^1^A", "1-A")]
    public void The_bed_that_a_patient_leaves_takes_the_status_in_PV1_40(string leaving, string offered)
    {
        _scenario = new Scenario(ToldFeed.SiteWith("'bedStatuses': {'dirty': 'cleaning', 'I': 'ignore'},"), At("12:00"));

        Send($"A01 08:00 a ED^1^A; {leaving}; A04 09:10 b ED^WAIT");

        Assert.Equal(offered, _scenario.Queue[0].Bed);
    }

    [Fact]
    public void A_sites_own_A20_codes_are_read_and_one_that_it_does_not_list_is_refused_and_counted()
    {
        _scenario = new Scenario(ToldFeed.SiteWith("'bedStatuses': {'BLOCKED': 'closed', 'READY': 'open'},"), At("12:00"));
        Send("A04 08:00 a ED^WAIT");
        string[] codes = ["BLOCKED", "SOON", "ready"];

        var offered = codes.Select((code, minute) => Bed(code, minute).Queue[0].Bed).ToList();

        Assert.Equal(["2-A", "2-A", "1-A"], offered);
        Assert.Contains("feed.bedStatuses", Assert.Single(_scenario.Journal.Rejections(0, 9)).Cause, StringComparison.Ordinal);
        Assert.Equal("SOON", Assert.Single(_scenario.Journal.Unmapped()).Value);

        Scenario Bed(string code, int minute) =>
            _scenario.Receive(Encoding.UTF8.GetBytes(Adt.Message("A20", At($"09:0{minute}"), $"NPU|ED^1^A|{code}")));
    }

    [Fact]
    public void A_site_for_rehearsals_can_take_training_messages()
    {
        _scenario = new Scenario(ToldFeed.SiteWith("'trainingMessages': true,"), At("12:00"));

        Assert.Equal("a |", Send("A04 08:00 a ED^WAIT MSH-11=T").Census);
    }

    [Theory]
    [InlineData("A04 08:00 a ED^WAIT PV1-44=19710203", "PV1-44")]
    [InlineData("A04 08:00 a ED^WAIT esi=2@Zzyzx", "OBX-14")]
    [InlineData("A04 08:00 a ED^WAIT; A03 09:00 a ED^WAIT; A02 09:30 a ED^1^A; A08 09:40 a ED^1^A", "discharged")]
    [InlineData("A04 08:00 a ED^1^A; A02 09:00 a WARD^1; A08 09:30 a ED^1^A", "transferred")]
    public void What_is_not_believed_is_said_once_live_and_in_a_file(string script, string word)
    {
        var doubt = Assert.Single(Send(script).Journal.Unmapped());
        var warning = Assert.Single(ToldFeed.FromFile(AdtScript.Messages(script)).Notes);

        Assert.Equal(("doubt", 1), (doubt.What, doubt.Count));
        Assert.Contains(word, doubt.Value, StringComparison.Ordinal);
        Assert.Equal($"Warning: {doubt.Value} (1 time).", warning);
    }

    [Fact]
    public void An_empty_file_is_refused() =>
        Assert.EndsWith("the file is empty.", Assert.Throws<InvalidInputException>(() => ToldFeed.FromFile([" ", ""])).Message);

    [Fact]
    public void A_resend_is_a_duplicate_even_if_it_changed_nothing()
    {
        const string Script = "A04 08:00 a ED^WAIT; A08 08:10 a ED^WAIT; A08 08:10 a ED^WAIT MSH-7=08:30";

        Assert.Equal([Outcome.Stored, Outcome.Stored, Outcome.Duplicate], Send(Script).Receipts.Select(receipt => receipt.Outcome));
        Assert.Equal(1, ToldFeed.FromFile(AdtScript.Messages(Script)).Duplicates);
    }

    [Fact]
    public void A_message_from_the_future_is_refused_and_does_not_spoil_its_visit()
    {
        Send("A04 08:00 a ED^WAIT; A03 20:00 a ED^WAIT; A08 08:10 a ED^WAIT esi=2 MSH-7=22:00; A02 12:05 a ED^1^A esi=1");

        Assert.Equal([Outcome.Stored, Outcome.Rejected, Outcome.Stored, Outcome.Stored], _scenario.Receipts.Select(each => each.Outcome));
        Assert.Equal("a ed 1 08:00 12:05@1-A -", ToldFeed.Stays(_scenario));
    }

    [Fact]
    public void A_patient_who_came_long_ago_is_taken_but_old_news_of_one_who_has_gone_is_not()
    {
        Send("A08 08:00 a ED^1^A PV1-2=I PV1-44=202510010900; A08 08:00 b ED^2^A PV1-44=202510010900 PV1-45=202510020900");
        Send("A04 202510010900 c ED^WAIT");

        Assert.Equal(At("2025-10-01T09:00:00Z"), Assert.Single(_scenario.Unit.InBed).ArrivedAt);
        Assert.Collection(
            Recovery.EventsSince(_scenario.Journal, Instant.MinValue),
            first => Assert.IsType<Admission>(first),
            second => Assert.Equal("a", Assert.IsType<BedRequest>(second).Visit));
        Assert.Contains("lateDays", _scenario.Receipts[^1].Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("A08 09:00 a ED^1^A PV1-44=08:00")]
    [InlineData("A03 09:00 a ED^WAIT PV1-44=08:00")]
    [InlineData("A01 08:00 a ED^1^A; A50 09:00 a2 - MRG-5=a")]
    [InlineData("A01 08:00 a ED^1^A; A02 09:00 a ED^2^A; A11 09:10 a ED^2^A")]
    public void Nobody_who_has_a_bed_or_has_gone_is_advised_one_in_passing(string script) =>
        Assert.DoesNotContain(Send(script).Decisions.OfType<PatientPriority>(), decision => decision.Queue.Count > 0);

    [Theory]
    [InlineData("A08 09:00 a ED^1^A", "| a")]
    [InlineData("A02 09:00 a WARD^1", "|")]
    [InlineData("A03 09:00 a -", "|")]
    [InlineData("A03 09:00 a -; A13 09:10 a -", "| a")]
    public void A_patient_who_is_known_from_a_census_follows_later_messages(string script, string census)
    {
        _scenario.Deliver(Event("census", "08:00", "'waiting': [], 'inBed': [{'visit': 'a', 'class': '2', 'bed': '1-A'}]"));

        Assert.Equal(census, Send(script).Census);
        Assert.All(_scenario.Unit.InBed, patient => Assert.Equal("2", patient.Class));
    }

    [Fact]
    public void A_patient_whom_a_census_left_out_comes_back_with_the_next_message_that_places_them()
    {
        Send("A01 08:00 a ED^1^A esi=2");
        Assert.Equal("|", _scenario.Deliver(Event("census", "09:00", "'waiting': [], 'inBed': []")).Census);

        Assert.Equal("|", Send("ORU 09:10 a - esi=1").Census);
        Assert.Equal("| a", Send("A08 09:30 a ED^1^A").Census);
    }

    [Fact]
    public void No_message_undoes_what_an_operator_put_right_with_an_event()
    {
        Send("A04 08:00 a ED^WAIT; A04 08:00 b ED^WAIT; A02 08:30 b ED^1^A");
        var admission = Recovery.EventsSince(_scenario.Journal, Instant.MinValue).OfType<Admission>().Single();

        _scenario.Deliver(Discharge("a", "09:00"), Retract(admission, "09:00"));

        Assert.Equal("b |", Send("A08 09:30 a ED^WAIT; A08 09:30 b ED^1^A").Census);
    }

    [Fact]
    public void A_visit_that_store_format_1_began_goes_on()
    {
        var standIn = FirstVisitOf("A04 07:00 - ED^WAIT PID-3=earlier; A11 07:05 - - PID-3=earlier");
        _scenario.Deliver(
            new Arrival { Id = "hl7-01/A04/arrival", At = At("08:00"), Unit = "ed", Visit = standIn, Class = "2" },
            new Admission { Id = "hl7-02/A02/admission", At = At("08:30"), Unit = "ed", Visit = standIn, Bed = "1-A" },
            new Discharge { Id = "hl7-03/A02/exit", At = At("09:00"), Unit = "ed", Visit = standIn },
            new Admission { Id = "hl7-03/A02/admission", At = At("09:00"), Unit = "icu", Visit = standIn });

        Send("A08 09:05 a ICU^4 PID-3=earlier; A12 09:10 a ED^1^A");

        Assert.Equal("a ed 2 08:00 08:30@1-A -", ToldFeed.Stays(_scenario));
    }

    private string FirstVisitOf(string script) =>
        Recovery.EventsSince(Send(script).Journal, Instant.MinValue).OfType<VisitEvent>().First().Visit;

    private Scenario Send(string script)
    {
        foreach (var message in AdtScript.Messages(script))
            _scenario.Receive(Encoding.UTF8.GetBytes(message));

        return _scenario;
    }
}

using System.Text;
using Hospital.Adapters.Hl7;
using Hospital.Adapters.Mllp;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Status;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

public sealed class Hl7Tests
{
    private static readonly Site Mapped = SiteOf($"'beds': ['1-A', '2-A', '3-A'], {ThreeClasses}", """
        'timeZone': 'America/New_York',
        'feed': {'leftOutcomes': ['07'], 'places': [
          {'match': 'ED^WAIT', 'waiting': true}, {'match': 'ED'}, {'match': 'XRAY', 'visiting': true}, {'match': 'W*', 'outside': true}]},
        """);

    private readonly Scenario _scenario = new(Mapped, At("08:00"));

    /// <summary>Each step is a trigger, a visit and a place; and the state is "waiting | in bed@bed".</summary>
    [Theory]
    [InlineData("A04 a ED^WAIT", "a |")]
    [InlineData("A08 a ED^WAIT; A04 a ED^WAIT; A08 a ED^1^A", "| a@1-A")]
    [InlineData("A01 a ED^1^A; A02 a XRAY; A16 a ED^1^A", "| a@1-A")]
    [InlineData("A01 a ED^1^A; A02 a WEST^9", "|")]
    [InlineData("A01 a ED^1^A; A03 a ED^1^A; A08 a ED^1^A", "|")]
    [InlineData("A01 a ED^1^A; A11 a ED^1^A", "|")]
    [InlineData("A04 a ED^WAIT; A01 a ED^1^A; A11 a ED^1^A", "a |")]
    [InlineData("A01 a ED^1^A; A02 a ED^2^A; A12 a ED^1^A", "| a@1-A")]
    [InlineData("A01 a ED^1^A; A03 a ED^1^A; A13 a ED^3^A", "| a@3-A")]
    [InlineData("A01 a ED^1^A; A03 a ED^1^A; A13 a ", "| a@1-A")]
    [InlineData("A04 a ED^1^A; A01 a ", "| a@1-A")]
    [InlineData("A04 a ED^1^A; A02 a WEST^9; A08 a ED^2^A", "| a@2-A")]
    [InlineData("A04 a ED^WAIT; A08 a ED^WAIT; A11 a ED^WAIT; A08 a ED^WAIT", "|")]
    public void Messages_give_the_census_and_resends_change_nothing(string steps, string expected)
    {
        var sent = steps.Split("; ").Select(step => step.Split(' ')).Select(step => Send(step[0], Adt.Visit(step[1], step[2]))).ToList();
        Assert.Equal(expected, Beds());

        sent.ForEach(Deliver);

        Assert.Equal(expected, Beds());
        Assert.DoesNotContain(_scenario.Receipts, receipt => receipt.Outcome == Outcome.Rejected);
    }

    [Fact]
    public void A_swap_moves_both_and_a_merge_keeps_the_wait_and_the_class()
    {
        Send("A01", Adt.Visit("a", "ED^1^A"));
        Send("A01", Adt.Visit("b", "ED^2^A"));
        Send("A17", Adt.Visit("a", "ED^2^A"), Adt.Visit("b", "ED^1^A"));
        Send("A04", Adt.Visit("old", "ED^WAIT"), Adt.Acuity("2"));
        var came = _scenario.Now;
        Send("A42", Adt.Visit("new", "ED^WAIT"), "MRG|||||old");
        Send("A42", Adt.Visit("new", "ED^WAIT"), "MRG|||||new");

        Assert.Equal("new | a@2-A b@1-A", Beds());
        Assert.Equal((came, "2"), (_scenario.Unit.Waiting[0].ArrivedAt, _scenario.Unit.Waiting[0].Class));
    }

    [Theory]
    [InlineData("twin")]
    [InlineData("kept")]
    [InlineData(null)]
    public void A_merge_never_removes_a_patient_who_is_present(string? closed)
    {
        Send("A04", Adt.Visit("kept", "ED^1^A"), Adt.Acuity("2"));
        Send("A04", Adt.Visit("twin", "ED^1^A"), Adt.Acuity("3"));
        if (closed is not null)
            Send("A03", Adt.Visit(closed, "ED^1^A"));

        Send("A42", Adt.Visit("kept", "ED^1^A"), "MRG|||||twin");

        Assert.Equal(("| kept@1-A", closed == "kept" ? "3" : "2"), (Beds(), _scenario.Unit.InBed[0].Class));
    }

    [Fact]
    public void One_units_late_discharge_leaves_the_patient_in_the_next()
    {
        _scenario.Restart(SiteReader.Read("""{"site": "test", "units": [{"id": "ed"}, {"id": "icu"}]}""", "site.json"));
        Send("A04", Adt.Visit("a", "ED^1"));
        Send("A01", Adt.Visit("a", "ICU^3"));
        Send("A03", Adt.Visit("a", "ED^1"));

        Assert.Equal(("|", "a"), (Beds(), Assert.Single(_scenario.Status("icu").InBed).Visit));
    }

    [Fact]
    public void A_visit_number_that_comes_late_is_the_same_patient_and_an_update_can_say_that_they_left()
    {
        Send("A04", Adt.Visit("", "ED^WAIT"));
        var (came, numbered) = (_scenario.Now, Adt.Visit("a", "ED^WAIT").Replace("MRN7731a", "MRN7731"));

        Send("A08", numbered);
        Assert.Equal(("a |", came), (Beds(), _scenario.Unit.Waiting[0].ArrivedAt));

        Send("A08", numbered + new string('|', 9) + Adt.Stamp(_scenario.Now));
        Assert.Equal("|", Beds());
    }

    [Fact]
    public void A_bed_that_is_being_cleaned_is_not_offered()
    {
        Send("A20", "NPU|ED^1^A|H");
        Send("A04", Adt.Visit("a", "ED^WAIT"));

        Assert.Equal("2-A", _scenario.Queue[0].Bed);
    }

    [Fact]
    public void Other_delimiters_escapes_line_ends_and_local_times_are_read()
    {
        Deliver(
            "\uFEFFFHS#$%*@\r\nMSH#$%*@#A#B###202603020255##ADT$A04#1#P#2.3\nZZZ#x\nPID#1\nPV1#1#E#ED$WAIT"
                + new string('#', 16) + "v*F*1$x\nFTS#1");

        Assert.Equal(("v#1", At("07:55")), (_scenario.Unit.Waiting[0].Visit, _scenario.Unit.Waiting[0].ArrivedAt));
    }

    [Fact]
    public void What_is_not_mapped_is_counted_and_no_identity_is_kept()
    {
        Send("A04", Adt.Visit("", "ED^WAIT"), Adt.Acuity("9"));
        Send("A01", Adt.Visit("b", "ANNEX^4"));
        Send("A01", Adt.Visit("c", "ANNEX^4"));
        Deliver(Adt.Message("A04", _scenario.Now, "PID|1||MRN7731||Zzyzx||19710203", "NK1|1|Zzyzx"));

        var journal = _scenario.Journal;
        Assert.Equal([new UnmappedFeedValue("place", "ANNEX^4", 2), new UnmappedFeedValue("acuity", "9", 1)], journal.Unmapped());
        Assert.StartsWith("h-", Assert.Single(_scenario.Unit.Waiting).Visit, StringComparison.Ordinal);
        var rejection = Assert.Single(journal.Rejections(0, 9));
        var kept = $"{rejection.Cause} {rejection.Event} {string.Concat(Recovery.EventsSince(journal, Instant.MinValue).Select(ToJson))}";
        Assert.All(Adt.Identity, secret => Assert.DoesNotContain(secret, kept, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("", "", 'A', "AA")]
    [InlineData("", "", 'E', "AE")]
    [InlineData("AL", "NE", 'A', "CA")]
    [InlineData("AL", "AL", 'R', "CR")]
    [InlineData("NE", "AL", 'A', "AA")]
    [InlineData("ER", "NE", 'A', null)]
    [InlineData("SU", "NE", 'E', null)]
    public void The_acknowledgement_follows_the_mode(string accept, string application, char verdict, string? code)
    {
        var message = new Hl7Message($"MSH|^~\\&|FROM|HERE|TO|THERE|2026||ADT^A02|77|P|2.4|||{accept}|{application}\r");

        var answer = Acknowledgement.For(message, (AckCode)verdict, null, At("08:00"));

        if (code is null)
        {
            Assert.Null(answer);
        }
        else
        {
            Assert.Matches(
                $@"^MSH\|\^~\\&\|TO\|THERE\|FROM\|HERE\|20260302080000\+0000\|\|ACK\^A02\^ACK\|\w+\|P\|2\.4\rMSA\|{code}\|77\r$", answer);
        }
    }

    [Fact]
    public void The_framer_finds_the_same_frames_at_every_pair_of_split_points()
    {
        var bytes = "junk\vone\rtwo\u001C\r\n\vcut short\vthree\u001C\r\v\u001C\r\vopen"u8.ToArray();
        for (var first = 0; first <= bytes.Length; first++)
        {
            for (var second = first; second <= bytes.Length; second++)
            {
                var framer = new MllpFramer();
                var frames = new[] { bytes[..first], bytes[first..second], bytes[second..] }.SelectMany(part => framer.Feed(part));
                Assert.Equal(["one\rtwo", "three", ""], frames.Select(Encoding.ASCII.GetString));
            }
        }
    }

    private string Send(string trigger, params string[] segments)
    {
        var text = Adt.Message(trigger, _scenario.WaitUntil(_scenario.Now + Duration.FromMinutes(5)).Now, segments);
        Deliver(text);
        return text;
    }

    private void Deliver(string text) => _scenario.Receive(Encoding.UTF8.GetBytes(text));

    private string Beds() =>
        $"{string.Join(' ', _scenario.Unit.Waiting.Select(p => p.Visit))} | {string.Join(' ', _scenario.Unit.InBed.Select(p => $"{p.Visit}@{p.Bed}"))}"
            .Trim();
}

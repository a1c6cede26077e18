using System.Text;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Adapters;

/// <summary>On 25 October 2026 Berlin's clocks show 02:00 to 03:00 twice, from 00:00 and 01:00 UTC. Stays here are in UTC.</summary>
public sealed class RepeatedHourTests
{
    private const string Night = "20261025";

    private static readonly Site Berlin = ToldFeed.SiteWith(zone: "Europe/Berlin");

    [Theory]
    [InlineData("A04 @0240 a ED^WAIT PV1-44=@0240; A03 @0220 a ED^WAIT PV1-44=@0240 PV1-45=@0220", "a ed - 00:40 - 01:20")]
    [InlineData("A04 @0240 a ED^WAIT; A02 @0210 a ED^1^A; A03 @0250 a ED^1^A", "a ed - 00:40 01:10@1-A 01:50")]
    [InlineData("A04 @0210 a ED^WAIT; A02 @0240 a ED^1^A; A03 @0400 a ED^1^A", "a ed - 00:10 00:40@1-A 03:00")]
    [InlineData("A04 @0240 a ED^WAIT; A03 @0330 a ED^WAIT PV1-45=@0220", "a ed - 00:40 - 01:20")]
    [InlineData("A04 @0210 a ED^WAIT PV1-44=@0210; A08 @0250 a ED^WAIT; A08 @0220 a ED^WAIT PV1-44=@0210", "a ed - 00:10 - -")]
    [InlineData("A04 @0130+0200 a ED^WAIT PV1-44=@0130; A08 @0400+0100 a ED^WAIT PV1-44=@0130", "a ed - 23:30 - -")]
    public void In_a_file_or_a_backlog_a_time_is_the_pass_that_keeps_the_visit_in_order(string script, string stays)
    {
        var messages = AdtScript.Messages(script.Replace("@", Night));

        Assert.Equal(stays, ToldFeed.Stays(ToldFeed.FromFile(messages, Berlin)));
        Assert.Equal(stays, ToldFeed.Stays(ToldFeed.Live(messages, Berlin, now: "2026-10-25T09:00:00Z")));
    }

    [Fact]
    public void Live_it_is_the_pass_nearest_the_clock()
    {
        var scenario = new Scenario(Berlin, At("2026-10-25T00:00:00Z"));

        Send("00:15", "A04 @0215 a ED^WAIT PV1-44=@0215");
        Send("01:20", "A04 @0220 b ED^WAIT PV1-44=@0218");
        Send("01:25", "A02 @0225 a ED^1^A PV1-44=@0215");
        Send("03:00", "A08 @0400 b ED^WAIT PV1-44=@0218");

        Assert.Equal("a ed - 00:15 01:25@1-A -; b ed - 01:18 - -", ToldFeed.Stays(scenario));

        void Send(string utc, string line) =>
            scenario.WaitUntil($"2026-10-25T{utc}:00Z").Receive(Encoding.UTF8.GetBytes(AdtScript.Message(line.Replace("@", Night))));
    }
}

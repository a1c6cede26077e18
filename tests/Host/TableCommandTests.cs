using System.Text.Json;
using Hospital.Tests.Harness;
using NodaTime;

namespace Hospital.Tests.Host;

public sealed class TableCommandTests : IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Replay_takes_the_steps_of_a_log()
    {
        _folder.Write("log.csv", "visit,activity,time\n1,in,2026-03-02 08:00\n1,bed,2026-03-02 08:25\n1,ward,2026-03-02 10:00\n");

        var summary = (await Child.RunAsync(_folder, "replay log.csv --activities admission=bed,departure=ward|home --json")).Json;
        var mistyped = await Child.RunAsync(_folder, "replay log.csv --activities admision=bed", exit: 2);

        Assert.Equal(25, summary.GetProperty("medianWaitMinutes").GetDouble());
        Assert.Contains("did you mean \"admission\"?", mistyped.Errors);
    }

    [Fact]
    public async Task Fit_and_shadow_say_that_waits_are_unknown_where_a_table_does_not_tell_them()
    {
        var arrivals = Enumerable.Range(0, 3000).Select(visit => Make.At("08:00") + Duration.FromMinutes(47 * visit));
        var rows = arrivals.Select((at, visit) => $"3,{at},{at + Duration.FromMinutes(30 + (visit % 200))}\n");
        _folder.Write("stays.csv", "esi,arrival,departure\n" + string.Concat(rows));

        var fit = await Child.RunAsync(_folder, "fit stays.csv");
        var shadow = (await Child.RunAsync(_folder, "shadow stays.csv --priority fifo --report out.html --csv out.csv --json")).Json;

        var observed = shadow.GetProperty("observed").GetProperty("classes").GetProperty("3");
        Assert.Contains("waits are unknown", fit.Errors);
        Assert.Contains("Warning: a table does not say", fit.Output);
        Assert.False(shadow.GetProperty("tellsWaits").GetBoolean());
        Assert.Equal(JsonValueKind.Null, observed.GetProperty("waitMinutes").ValueKind);
        Assert.Contains("observed,\"\",\"3\",waitMinutes,,", File.ReadAllText(_folder["out.csv"]));
        Assert.Matches("class=\"warning\">Warning: a table does not say", File.ReadAllText(_folder["out.html"]));
    }
}

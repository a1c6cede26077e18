using System.IO.Compression;
using System.Text;
using System.Text.Json;
using Hospital.Reproduction.Departments;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Host;

public sealed class CommandTests : IDisposable
{
    private const string Visits =
        "visit,acuity,arrival,seen,departure\na,3,2026-03-02 08:00,2026-03-02 08:30,2026-03-02 10:00\nb,1,2026-03-02 08:10,,\n";

    private readonly Scratch _folder = new();

    public CommandTests()
    {
        _folder.Write("visits.csv", Visits);
        _folder.Write("good.json", Make.SiteText(Make.ThreeClasses));
        _folder.Write("bad.json", Make.SiteText("'bedz': 3"));
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Replay_takes_the_site_file_that_init_wrote_and_writes_the_decisions()
    {
        await Child.RunAsync(_folder, "init ed");
        var summary =
            (await Child.RunAsync(_folder, "replay visits.csv --site site.json --priority c-mu --decisions out.jsonl --json")).Json;

        var decisions = File.ReadLines(_folder["out.jsonl"]).Select(line => JsonElement.Parse(line)).ToList();
        Assert.Equal(
            (2, 1, 120, 30, decisions.Count),
            (Number("visits"), Number("present"), Number("medianVisitMinutes"), Number("medianWaitMinutes"), Number("decisions")));
        Assert.Equal(
            ("c-mu", "R1"),
            (decisions[^1].GetProperty("policy").GetProperty("name").GetString(),
                decisions[^1].GetProperty("queue")[0].GetProperty("bed").GetString()));

        int Number(string name) => summary.GetProperty(name).GetInt32();
    }

    [Fact]
    public async Task An_export_is_evaluated_fitted_and_trained_on()
    {
        var department = new Department { Weeks = 30, Beds = [18, 18, 18], CleaningMinutes = 10, BoardingHours = 4 };
        DepartmentTable.Write(department, _folder["export.csv"]);
        var equalCosts = Enumerable.Range(1, 5).Select(level => $"{{'id': '{level}', 'cost': {{'waiting': 1, 'leaving': 9}} }}");
        _folder.Write("stated.json", Make.SiteText($"'classes': [{string.Join(',', equalCosts)}]"));

        var shadow = (await Child.RunAsync(_folder, "shadow export.csv --priority fifo --add-beds=1,-1 --cap-boarding=2.5 --json")).Json;
        var fit = (await Child.RunAsync(_folder, "fit export.csv --site stated.json --out site.json --json")).Json;
        var round = (await Child.RunAsync(_folder, "train export.csv --priority c-mu --json")).Json;

        var answered = shadow.GetProperty("changes").EnumerateObject().Where(change => change.Value.GetProperty("supported").GetBoolean());
        Assert.Equal("beds", shadow.GetProperty("bottleneck").GetProperty("kind").GetString());
        Assert.Equal(["beds+1", "beds-1", "boarding2.5h", "turnoverHalved"], answered.Select(change => change.Name));
        Assert.Equal(5, fit.GetProperty("checks")[0].GetProperty("waits").GetArrayLength());
        Assert.Contains("weeks of history", round[0].GetProperty("race").GetProperty("why").GetString());
        Assert.Equal("history", round[0].GetProperty("evidence").GetString());
    }

    [Theory]
    [InlineData("replay visits.csv --site bad.json", "bad.json: units[0] has the unknown key \"bedz\"")]
    [InlineData("replay missing.csv", "missing.csv: there is no such file")]
    [InlineData("replay visits.csv --jsn", "did you mean \"--json\"?")]
    [InlineData("replay visits.csv --map arival=x", "did you mean \"arrival\"?")]
    [InlineData("replay visits.csv --priority best", "not a priority policy")]
    [InlineData("replay visits.csv --priority gc-mu-h", "gc-mu-h does not fit unit ed")]
    [InlineData("replay visits.csv --decisions visits.csv", "also an input")]
    [InlineData("shadow visits.csv --csv .", ". is a directory")]
    [InlineData("shadow visits.csv --report out --csv out", "also an input")]
    [InlineData("shadow visits.csv --add-beds=2,0", "whole numbers other than 0")]
    [InlineData("shadow visits.csv --cap-boarding=soon", "hours from 0 to")]
    [InlineData("train missing.csv --site good.json", "missing.csv: there is no such file")]
    [InlineData("train --site good.json --jsn", "did you mean \"--json\"?")]
    [InlineData("init --out good.json", "good.json exists")]
    [InlineData("serve", "site.json: there is no such site file")]
    [InlineData("serve --site good.json --urls http://0.0.0.0:5080", "must be a loopback address")]
    [InlineData("serve --site good.json --rabbitmq localhost", "amqp://")]
    [InlineData("audit", "there is no journal of that site here")]
    [InlineData("frobnicate", "--help")]
    public async Task Bad_input_exits_2_with_its_cause(string command, string message)
    {
        var run = await Child.RunAsync(_folder, command, exit: 2);

        Assert.Contains(message, run.Errors, StringComparison.Ordinal);
        Assert.Equal(("", Visits), (run.Output, File.ReadAllText(_folder["visits.csv"])));
    }

    [Fact]
    public async Task An_empty_argument_exits_2()
    {
        using var run = Child.Hospital(_folder, ["serve", "--site", "good.json", "--data", ""]);
        await run.EndAsync();

        Assert.Equal((2, "error: argument 5 is empty; a variable may not be set.\n"), (run.ExitCode, run.Errors));
    }

    [Fact]
    public async Task A_gzip_file_that_was_cut_short_is_refused()
    {
        using var zipped = new MemoryStream();
        using (var gzip = new GZipStream(zipped, CompressionLevel.NoCompression))
            gzip.Write(Encoding.UTF8.GetBytes(Visits));
        _folder.Write("cut.gz", zipped.ToArray()[..^30]);

        Assert.Contains("cannot be read", (await Child.RunAsync(_folder, "replay cut.gz", exit: 2)).Errors, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_demo_shows_both_decisions_with_nothing_set_up()
    {
        var output = (await Child.RunAsync(_folder, $"demo --urls http://127.0.0.1:{Wait.FreePort()} --hours 2 --speed 3600")).Output;
        Assert.All((string[])["The board is at http://127.0.0.1:", "Admit ED-", "Shift change, by"], part =>
            Assert.Contains(part, output, StringComparison.Ordinal));
    }
}

using System.Net;
using System.Text;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Host;

/// <summary>
/// Real processes under load. After each fault nothing is lost or doubled, every decision is published, and the audit is clean.
/// </summary>
public sealed class FaultTests(Broker broker, Postgres postgres) : IClassFixture<Broker>, IClassFixture<Postgres>, IAsyncLifetime
{
    /// <summary>For each store. <c>scripts/faults</c> raises it.</summary>
    private static readonly int Kills = int.TryParse(Environment.GetEnvironmentVariable("FAULT_KILLS"), out var kills) ? kills : 3;

    private readonly string _site = $"s{Guid.NewGuid():N}";
    private readonly Scratch _folder = new();
    private readonly List<Served> _workers = [];
    private string? _database;
    private Load? _load;

    private string[] StoreArguments => _database is null ? [] : ["--postgres", _database];

    public ValueTask InitializeAsync()
    {
        _folder.Write("site.json", Make.SiteText($"'beds': 3, {Make.ThreeClasses}").Replace("\"test\"", $"\"{_site}\""));
        return ValueTask.CompletedTask;
    }

    public async ValueTask DisposeAsync()
    {
        _workers.ForEach(worker => worker.Dispose());
        _folder.Dispose();
        await (_load?.DisposeAsync() ?? ValueTask.CompletedTask);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_worker_is_killed_and_stopped(bool onPostgres)
    {
        _database = onPostgres ? postgres.NewDatabase() : null;
        var random = new Random(1);
        foreach (var signal in Enumerable.Repeat("KILL", Kills).Append("TERM"))
        {
            var victim = await StartAsync();
            await ProgressAsync();
            await Task.Delay(random.Next(200), Wait.Cancel);
            victim.Process.Signal(signal);
            await victim.Process.EndAsync();
            Assert.True(signal == "KILL" || victim.Process.ExitCode == 0, victim.Process.Errors);
            _workers.Remove(victim);
            victim.Dispose();
        }

        await StartAsync();
        await NothingIsLostAsync();
    }

    [Fact]
    public async Task A_standby_takes_over_from_a_paused_worker_and_then_from_a_dead_one()
    {
        _database = postgres.NewDatabase();
        var (first, second) = (await StartAsync(), await StartAsync(until: "/healthz"));
        await ProgressAsync();
        await second.UntilAsync("/readyz", HttpStatusCode.ServiceUnavailable);

        first.Process.Signal("STOP");
        await second.UntilAsync("/readyz", HttpStatusCode.OK);
        first.Process.Signal("CONT");
        await first.UntilAsync("/readyz", HttpStatusCode.ServiceUnavailable);
        await ProgressAsync();

        using var answer = await first.Http.GetAsync("/readyz", Wait.Cancel);
        (answer.IsSuccessStatusCode ? first : second).Process.Signal("KILL");
        await ProgressAsync();
        await NothingIsLostAsync();
    }

    [Fact]
    public async Task The_broker_is_restarted()
    {
        await StartAsync();
        await ProgressAsync();

        await broker.StopAsync();
        await broker.StartAsync();

        await ProgressAsync();
        await NothingIsLostAsync();
    }

    [Fact]
    public async Task The_database_is_gone_for_a_while()
    {
        _database = postgres.NewDatabase();
        var worker = await StartAsync();
        await ProgressAsync();

        await postgres.StopAsync();
        await RefusesAsync(worker);
        await postgres.StartAsync();

        await ProgressAsync();
        await NothingIsLostAsync();
    }

    /// <summary>The kernel refuses the writes by a limit on file size, because a full volume would need the right to mount one.</summary>
    [Fact]
    public async Task The_disk_is_full_and_a_second_worker_wants_the_file()
    {
        var worker = await StartAsync();
        await ProgressAsync();
        Assert.Contains("in use by another worker", (await Child.RunAsync(_folder, "serve", exit: 1)).Errors, StringComparison.Ordinal);

        await Child.ToolAsync("prlimit", $"--pid={worker.Process.Id}", "--fsize=4096:");
        await RefusesAsync(worker);
        await Child.ToolAsync("prlimit", $"--pid={worker.Process.Id}", "--fsize=unlimited:");

        await ProgressAsync();
        await NothingIsLostAsync();
    }

    [Fact]
    public async Task The_clock_steps_back_an_hour()
    {
        var worker = await StartAsync(new Dictionary<string, string>
        {
            ["LD_PRELOAD"] = Directory.GetDirectories("/usr/lib").Select(each => $"{each}/faketime/libfaketimeMT.so.1").First(File.Exists),
            ["FAKETIME_TIMESTAMP_FILE"] = _folder.Write("offset", "+0\n"),
            ["FAKETIME_CACHE_DURATION"] = "1",
            ["FAKETIME_DONT_FAKE_MONOTONIC"] = "1",
            ["FAKETIME_FORCE_MONOTONIC_FIX"] = "0",
        });
        await ProgressAsync();

        _folder.Write("offset", "-3600\n");
        await Wait.Until("the step", async () =>
            (await worker.GetAsync("/api/v1/units/ed")).GetProperty("at").GetDateTime() < DateTime.UtcNow.AddMinutes(-50));

        await ProgressAsync();
        await NothingIsLostAsync();
    }

    private static async Task RefusesAsync(Served worker)
    {
        await worker.UntilAsync("/healthz", HttpStatusCode.ServiceUnavailable);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await worker.PostAsync(Served.Event("arrival", "refused"))).Status);
    }

    private async Task<Served> StartAsync(Dictionary<string, string>? variables = null, string until = "/readyz")
    {
        _workers.Add(new Served(_folder, variables, ["--rabbitmq", broker.Uri, .. StoreArguments]));
        await _workers[^1].UntilAsync(until, HttpStatusCode.OK);
        _load ??= new Load(broker, _site);
        return _workers[^1];
    }

    private Task ProgressAsync()
    {
        var before = Read(journal => journal.LastDecisionNumber());
        return Wait.Until("more decisions", () => Read(journal => journal.LastDecisionNumber()) > before + 20);
    }

    private async Task NothingIsLostAsync()
    {
        await _load!.StopAsync();
        await Wait.Until("every confirmed event", () => Stored().Count >= _load.Confirmed.Count);
        var decisions = Read(journal => journal.DecisionsAfter(0, int.MaxValue));
        await Wait.Until("every stored decision", () => _load.Published.Count >= decisions.Count);

        Assert.Equal(_load.Confirmed.Order(), Stored().Order());
        Assert.Equal(Enumerable.Range(1, decisions.Count), decisions.Select(decision => (int)decision.Sequence));
        Assert.Equal(decisions.Select(decision => Encoding.UTF8.GetString(decision.Json)).Order(), _load.Published.Order());
        Assert.Equal(5, ((PatientPriority)decisions[^1].Deserialize()).Waiting);
        await Child.RunAsync(_folder, string.Join(' ', ["audit", .. StoreArguments]));

        List<string> Stored() =>
            Read(journal =>
                journal.Entries(0, int.MaxValue).Select(entry => entry.Payload).OfType<EventReceived>().Select(each => each.Event.Id).ToList());
    }

    private T Read<T>(Func<IJournal, T> read)
    {
        using SqlStore store = _database is null ? new SqliteStore(_folder["hospital-data"]) : new PostgresStore(_database);
        using var journal = store.OpenToRead(_site);
        return read(journal);
    }
}

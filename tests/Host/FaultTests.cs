using System.Net;
using Hospital.Tests.Harness;

namespace Hospital.Tests.Host;

/// <summary>
/// Real processes under load. After each fault nothing is lost or doubled, every decision is published, and the audit is clean.
/// </summary>
public sealed class FaultTests(Broker broker, Postgres postgres) : WorkersUnderLoad(broker), IClassFixture<Broker>, IClassFixture<Postgres>
{
    /// <summary>For each store. <c>scripts/faults</c> raises it.</summary>
    private static readonly int Kills = int.TryParse(Environment.GetEnvironmentVariable("FAULT_KILLS"), out var kills) ? kills : 3;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_worker_is_killed_and_stopped(bool onPostgres)
    {
        Database = onPostgres ? postgres.NewDatabase() : null;
        var random = new Random(1);
        foreach (var signal in Enumerable.Repeat("KILL", Kills).Append("TERM"))
        {
            var victim = await StartAsync();
            await ProgressAsync();
            await Task.Delay(random.Next(200), Wait.Cancel);
            victim.Process.Signal(signal);
            await victim.Process.EndAsync();
            Assert.True(signal == "KILL" || victim.Process.ExitCode == 0, victim.Process.Errors);
            Workers.Remove(victim);
            victim.Dispose();
        }

        await StartAsync();
        await NothingIsLostAsync();
    }

    [Fact]
    public async Task A_standby_takes_over_from_a_paused_worker_and_then_from_a_dead_one()
    {
        Database = postgres.NewDatabase();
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

        await Broker.StopAsync();
        await Broker.StartAsync();

        await ProgressAsync();
        await NothingIsLostAsync();
    }

    [Fact]
    public async Task TheDatabase_is_gone_for_a_while()
    {
        Database = postgres.NewDatabase();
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
        Assert.Contains("in use by another worker", (await Child.RunAsync(Folder, "serve", exit: 1)).Errors, StringComparison.Ordinal);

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
            ["FAKETIME_TIMESTAMP_FILE"] = Folder.Write("offset", "+0\n"),
            ["FAKETIME_CACHE_DURATION"] = "1",
            ["FAKETIME_DONT_FAKE_MONOTONIC"] = "1",
            ["FAKETIME_FORCE_MONOTONIC_FIX"] = "0",
        });
        await ProgressAsync();

        Folder.Write("offset", "-3600\n");
        await Wait.Until("the step", async () =>
            (await worker.GetAsync("/api/v1/units/ed")).GetProperty("at").GetDateTime() < DateTime.UtcNow.AddMinutes(-50));

        await ProgressAsync();
        await NothingIsLostAsync();
    }
}

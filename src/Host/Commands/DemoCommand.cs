using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Demo;
using Hospital.Host.Server;
using Hospital.Host.Terminal;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Host.Commands;

internal sealed class DemoCommand : Command
{
    private const double UsualSpeed = 60;
    private const double UsualHours = 720;

    private readonly Option<int> _seed = CommonOptions.Seed();
    private readonly Option<string?> _urls = CommonOptions.Text(
        "--urls", "URL", $"Where the board is served; by default {ListenArguments.UsualUrl}, or any free port.");
    private readonly Option<double?> _speed = CommonOptions.Number("--speed", $"Times real time; by default {UsualSpeed}.", 1, 100_000);
    private readonly Option<double?> _hours = CommonOptions.Number(
        "--hours", $"Simulated hours until it stops; by default {UsualHours}.", 0, 8760);

    public DemoCommand()
        : base("demo", "Runs a simulated hospital through the real engine and serves its board, with nothing to set up.")
    {
        foreach (var option in (Option[])[_urls, _speed, _hours, _seed])
            Add(option);
        SetAction(RunAsync);
    }

    private static string FreeUrl()
    {
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, new Uri(ListenArguments.UsualUrl).Port);
            probe.Start();
            return ListenArguments.UsualUrl;
        }
        catch (SocketException)
        {
            return $"http://{IPAddress.Loopback}:0";
        }
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var hospital = new DemoHospital(new LocalDate(2026, 3, 2));
        var (end, bench) = (hospital.Start + Duration.FromHours(parsed.GetValue(_hours) ?? UsualHours), new RunContext(parsed.GetValue(_seed)));
        var feed = hospital.Feed(end, bench);
        var clock = new DemoClock(feed[0].At, parsed.GetValue(_speed) ?? UsualSpeed);
        var data = Directory.CreateTempSubdirectory("hospital-demo-");
        try
        {
            await using var server = WebServer.ForEngine(
                new ServerSettings(parsed.GetValue(_urls) ?? FreeUrl()), services => services
                .AddLogging(logs => logs.SetMinimumLevel(LogLevel.Error)).AddSingleton<IClock>(clock)
                .AddDecisionEngine(options => options.Sites = [hospital.Site]).UseSqlite(data.FullName));
            await server.StartAsync(cancellationToken);
            Output.Line($"The board is at {server.Urls.First()}. Stop with Ctrl+C.");
            Output.Line("Every patient and nurse is synthetic. This is advice, and is not clinically validated.");

            await new DemoPlayer(hospital, clock, server.Services)
                .PlayAsync(feed, end, bench with { Cancel = server.Lifetime.ApplicationStopping });
            await server.StopAsync(CancellationToken.None);
        }
        finally
        {
            data.Delete(recursive: true);
        }
    }
}

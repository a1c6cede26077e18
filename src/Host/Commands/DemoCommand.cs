using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Demo;
using Hospital.Host.Resources;
using Hospital.Host.Server;
using Hospital.Host.Terminal;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training;
using Hospital.Training.Demo;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;
using NodaTime;

namespace Hospital.Host.Commands;

internal sealed class DemoCommand : Command
{
    private const double DefaultSpeed = 60;
    private const double DefaultHours = 30 * 24;

    /// <summary>A fixed Monday, so that a seed always gives the same demo.</summary>
    private static readonly LocalDate FirstDay = new(2026, 3, 2);

    private readonly Argument<string> _template = new("TEMPLATE")
    {
        Description = "What to run: the whole hospital, or one unit such as ed.",
        DefaultValueFactory = _ => "hospital",
    };

    private readonly Option<string?> _urls = CommonOptions.Text(
        "--urls", "URL", $"Where the board is served; by default {ListenArguments.DefaultUrl}, or any free port.");

    private readonly Option<double?> _speed = CommonOptions.Number(
        "--speed", $"Times real time; by default {DefaultSpeed}.", min: 1, max: 100_000);

    private readonly Option<double?> _hours = CommonOptions.Number(
        "--hours", $"Simulated hours until it stops; by default {DefaultHours}.", min: 0, max: 365 * 24);

    private readonly Option<int> _seed = CommonOptions.Seed();

    public DemoCommand()
        : base("demo", "Runs a simulated hospital through the real engine and serves its board, with nothing to set up.")
    {
        _template.AcceptOnlyFromAmong(SiteTemplates.Names);
        Add(_template);
        Add(_urls);
        Add(_speed);
        Add(_hours);
        Add(_seed);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var template = parsed.GetValue(_template)!;
        var hospital = new DemoHospital(SiteReader.Read(SiteTemplates.Read(template), template), FirstDay);
        foreach (var unit in hospital.UnitsTrainedAtStart)
            Output.Note($"Training {unit.Choice(PolicyKind.Priority).Name} roughly for unit {unit.Id}. The board opens in a moment.");

        var end = hospital.Start + Duration.FromHours(parsed.GetValue(_hours) ?? DefaultHours);
        var context = new RunContext(parsed.GetValue(_seed));
        var feed = hospital.Feed(end, context);
        var clock = new DemoClock(feed[0].At, parsed.GetValue(_speed) ?? DefaultSpeed);

        var data = Directory.CreateTempSubdirectory("hospital-demo-");
        try
        {
            await using var server = BuildServer(parsed.GetValue(_urls) ?? FreeUrl(), hospital.Site, clock, data);
            await server.StartAsync(cancellationToken);
            var player = new DemoPlayer(hospital, clock, server.Services);
            var untilStopped = context with { CancellationToken = server.Lifetime.ApplicationStopping };
            await player.PlayAsync(feed, end, reachedPresent: () => Welcome(server), untilStopped);
            await server.StopAsync(CancellationToken.None);
        }
        finally
        {
            data.Delete(recursive: true);
        }
    }

    private static void Welcome(WebApplication server)
    {
        Output.Line($"The board is at {server.Urls.First()}. Stop with Ctrl+C.");
        Output.Line("Every patient and nurse is synthetic. This is advice, and is not clinically validated.");
    }

    private static WebApplication BuildServer(string urls, Site site, IClock clock, DirectoryInfo data)
    {
        return WebServer.ForEngine(new ServerSettings(urls), services =>
        {
            services.AddLogging(logs => logs.SetMinimumLevel(LogLevel.Error));
            services.AddSingleton(clock);
            services.AddDecisionEngine(options => options.Sites = [site]).UseSqlite(data.FullName).UseTraining();
            services.AddSingleton<IPolicyTrainer>(new PolicyTrainer(new RunContext { IsRough = true }));
        });
    }

    private static string FreeUrl()
    {
        try
        {
            using var probe = new TcpListener(IPAddress.Loopback, new Uri(ListenArguments.DefaultUrl).Port);
            probe.Start();
            return ListenArguments.DefaultUrl;
        }
        catch (SocketException)
        {
            // For port 0, the system picks a free one.
            return $"http://{IPAddress.Loopback}:0";
        }
    }
}

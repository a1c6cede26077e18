using System.CommandLine;
using Hospital.Adapters.RabbitMq;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Server;
using Hospital.Policies.Sites;
using Hospital.Training.Rounds;
using NodaTime;

namespace Hospital.Host.Commands;

internal sealed class TrainerCommand : Command
{
    private const double DefaultDriftMinutes = 60;

    private readonly ServiceArguments _service;
    private readonly ListenArguments _listen;
    private readonly RunArguments _run;

    private readonly Option<double?> _driftMinutes = CommonOptions.Number(
        "--drift-minutes", $"How often to look for drift. Default: {DefaultDriftMinutes}.", min: 0.01, max: 100_000);

    public TrainerCommand()
        : base("trainer", "Keeps each unit's policies fresh: on a schedule, on request, and when the feed drifts from the model.")
    {
        _service = new ServiceArguments(this, brokerRemark: "With one, several trainers share the work.");
        _listen = new ListenArguments(this, "Serves health and metrics there. Default: nowhere.", defaultUrl: null);
        _run = new RunArguments(this);
        Add(_driftMinutes);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var siteFiles = new WatchedFile<List<Site>>(_service.SitePath(parsed), () => _service.LoadSites(parsed));
        var driftInterval = TimeSpan.FromMinutes(parsed.GetValue(_driftMinutes) ?? DefaultDriftMinutes);
        var settings = new TrainerSettings(_run.Read(parsed), driftInterval);

        using var store = _service.OpenStore(parsed);
        using var host = WebServer.ForTrainer(_listen.Read(parsed), services =>
        {
            services.AddSingleton(settings);
            services.AddSingleton<IJournalStore>(store);
            services.AddSingleton<IClock>(SystemClock.Instance);
            services.AddSingleton(siteFiles);
            services.AddSingleton<TrainerSites>();
            services.AddHostedService(provider => provider.GetRequiredService<TrainerSites>());
            services.AddHealthChecks().AddCheck<TrainerSites>("site-files");
            services.AddHostedService<TrainingService>();

            if (_service.Broker(parsed) is { } broker)
                services.AddTrainingQueue(broker, [.. siteFiles.Current.Select(site => site.Id)]);
        });
        await WebServer.RunAsync(host, cancellationToken);
    }
}

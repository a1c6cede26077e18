using System.CommandLine;
using Hospital.Adapters.RabbitMq;
using Hospital.DecisionEngine.Journal;
using Hospital.Host.Server;
using Hospital.Training.Rounds;
using NodaTime;

namespace Hospital.Host.Commands;

internal sealed class TrainerCommand : Command
{
    private readonly ServiceArguments _service;
    private readonly ListenArguments _listen;
    private readonly RunArguments _bench;
    private readonly Option<double?> _drift = CommonOptions.Number(
        "--drift-minutes", "How often to look for drift. Default: 60.", 0.01, 100_000);

    public TrainerCommand()
        : base("trainer", "Keeps each unit's policies fresh: on a schedule, on request, and when the feed drifts from the model.")
    {
        _service = new ServiceArguments(this, "With one, several trainers share the work.");
        _listen = new ListenArguments(this, "Serves health and metrics there. Default: nowhere.", otherwise: null);
        _bench = new RunArguments(this);
        Add(_drift);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var settings = new TrainerSettings(
            _service.Sites(parsed), _bench.Read(parsed), TimeSpan.FromMinutes(parsed.GetValue(_drift) ?? 60));
        using var store = _service.Store.Open(parsed);
        using var host = WebServer.ForTrainer(_listen.Read(parsed), services =>
        {
            services.AddSingleton(settings).AddSingleton<IJournalStore>(store).AddSingleton<IClock>(SystemClock.Instance);
            services.AddHostedService<TrainingService>();
            if (_service.Broker(parsed) is { } broker)
                services.AddTrainingQueue(broker, [.. settings.Sites.Select(site => site.Id)]);
        });
        await WebServer.StartAsync(host, cancellationToken);
        await host.WaitForShutdownAsync(cancellationToken);
    }
}

using System.CommandLine;
using Hospital.Adapters.Mllp;
using Hospital.Adapters.RabbitMq;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Server;
using Hospital.Training;

namespace Hospital.Host.Commands;

internal sealed class ServeCommand : Command
{
    private readonly ServiceArguments _service;
    private readonly ListenArguments _listen;
    private readonly MllpArguments _mllp;
    private readonly PolicyArguments _policies;

    public ServeCommand()
        : base("serve", "Runs the worker: takes events, keeps each unit's state, publishes decisions and serves the board.")
    {
        _service = new ServiceArguments(this, brokerRemark: "Without one, events come over HTTP or MLLP.");
        _listen = new ListenArguments(this, "Where the board and the API are served.", ListenArguments.DefaultUrl);
        _mllp = new MllpArguments(this);
        _policies = new PolicyArguments(this, allowVariables: true);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var settings = _listen.Read(parsed)!;
        var mllp = _mllp.Read(parsed, settings.Certificate);

        await using var server = WebServer.ForEngine(settings, services =>
        {
            var engine = services.AddDecisionEngine(options =>
            {
                options.SiteFile = _service.SitePath(parsed);
                options.LoadSites = _ => _service.LoadSites(parsed).ConvertAll(site => _policies.Apply(parsed, site));
            });
            engine.UseStore(() => _service.OpenStore(parsed));
            engine.UseTraining();

            if (_service.Broker(parsed) is { } broker)
                engine.UseRabbitMq(broker);
            if (mllp is not null)
                services.AddSingleton(mllp).AddHostedService<MllpListener>();
        });
        await WebServer.RunAsync(server, cancellationToken);
    }
}

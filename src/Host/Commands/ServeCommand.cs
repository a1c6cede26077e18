using System.CommandLine;
using Hospital.Adapters.RabbitMq;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Api;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Training;

namespace Hospital.Host.Commands;

internal sealed class ServeCommand : Command
{
    private readonly Option<string?> _site = CommonOptions.Site("The site file.").OrVariable("site.json");
    private readonly Option<string?> _data = CommonOptions.Data();
    private readonly Option<string?> _urls = CommonOptions.Text("--urls", "URL", "Where the HTTP API listens; loopback only.").OrVariable("http://127.0.0.1:5080");
    private readonly Option<string?> _broker = CommonOptions.Text("--rabbitmq", "URI", "The broker, as amqp://user:password@host:5672/vhost. Without one, events come over HTTP.").OrVariable();
    private readonly Option<string?> _priority = CommonOptions.Policy(PolicyKind.Priority).OrVariable();
    private readonly Option<string?> _staffing = CommonOptions.Policy(PolicyKind.Staffing).OrVariable();

    public ServeCommand()
        : base("serve", "Runs the worker: takes events, keeps each unit's state, and publishes decisions.")
    {
        foreach (var option in (Option[])[_site, _data, _urls, _broker, _priority, _staffing])
            Add(option);
        SetAction(RunAsync);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var site = SiteFiles.Load(parsed.Setting(_site)!)
            .WithPolicy(PolicyKind.Priority, parsed.Setting(_priority))
            .WithPolicy(PolicyKind.Staffing, parsed.Setting(_staffing));

        await using var server = Server.Build(parsed.Setting(_urls)!, services =>
        {
            var engine = services.AddDecisionEngine(options => options.Site = site).UseSqlite(parsed.Setting(_data)!).UseTraining();
            if (parsed.Setting(_broker) is { } broker)
                engine.UseRabbitMq(Uri.TryCreate(broker, UriKind.Absolute, out var uri) ? uri : new Uri("", UriKind.Relative));
        });
        await Server.StartAsync(server, cancellationToken);
        await server.WaitForShutdownAsync(cancellationToken);
    }
}

using System.CommandLine;
using System.Net;
using System.Net.Security;
using Hospital.Adapters.Mllp;
using Hospital.Adapters.RabbitMq;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Server;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training;

namespace Hospital.Host.Commands;

internal sealed class ServeCommand : Command
{
    private const string Tls = "tls://";

    private readonly ServiceArguments _service;
    private readonly ListenArguments _listen;
    private readonly Option<string?> _mllp = CommonOptions.Text("--mllp", "HOST:PORT", $"Takes HL7 v2 there. Start it with {Tls} for TLS.")
        .OrVariable();

    private readonly Option<string?> _senders = CommonOptions.Text(
        "--mllp-from", "NETWORK,...", "Who may send HL7, beside this machine, such as 10.2.0.0/16.").OrVariable();

    private readonly Option<string?> _priority = CommonOptions.Policy(PolicyKind.Priority).OrVariable();
    private readonly Option<string?> _staffing = CommonOptions.Policy(PolicyKind.Staffing).OrVariable();

    public ServeCommand()
        : base("serve", "Runs the worker: takes events, keeps each unit's state, publishes decisions and serves the board.")
    {
        _service = new ServiceArguments(this, "Without one, events come over HTTP or MLLP.");
        _listen = new ListenArguments(this, "Where the board and the API are served.", ListenArguments.UsualUrl);
        foreach (var option in (Option[])[_mllp, _senders, _priority, _staffing])
            Add(option);
        SetAction(RunAsync);
    }

    private static IPNetwork Network(string text) =>
        IPNetwork.TryParse(text, out var network) ? network
        : IPAddress.TryParse(text, out var one) ? new IPNetwork(one, 8 * one.GetAddressBytes().Length)
        : throw new InvalidInputException(
            $"--mllp-from has {MessageText.Quote(text)}; it must be an address or a network, such as 10.2.0.0/16.");

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
    {
        var sites = _service.Sites(parsed).ConvertAll(site => site
            .WithPolicy(PolicyKind.Priority, parsed.Setting(_priority))
            .WithPolicy(PolicyKind.Staffing, parsed.Setting(_staffing)));
        var settings = _listen.Read(parsed)!;
        var mllp = parsed.Setting(_mllp) is { } address ? Mllp(address, parsed.Setting(_senders), settings.Certificate) : null;

        await using var server = WebServer.ForEngine(settings, services =>
        {
            var engine = services.AddDecisionEngine(options => options.Sites = sites)
                .UseStore(() => _service.Store.Open(parsed)).UseTraining();
            if (_service.Broker(parsed) is { } broker)
                engine.UseRabbitMq(broker);
            if (mllp is not null)
                services.AddSingleton(mllp).AddHostedService<MllpListener>();
        });
        await WebServer.StartAsync(server, cancellationToken);
        await server.WaitForShutdownAsync(cancellationToken);
    }

    // MLLP has no authentication, so beyond loopback its senders must be named.
    private static MllpSettings Mllp(string given, string? senders, SslStreamCertificateContext? certificate)
    {
        var secure = given.StartsWith(Tls, StringComparison.Ordinal);
        var text = given[(secure ? Tls.Length : 0)..].Replace("localhost:", "127.0.0.1:", StringComparison.OrdinalIgnoreCase);
        if (!IPEndPoint.TryParse(text, out var address) || address.Port == 0)
            throw new InvalidInputException($"--mllp is {MessageText.Quote(given)}; it must be an address and a port, such as 127.0.0.1:2575.");
        if (senders is null && !IPAddress.IsLoopback(address.Address))
            throw new InvalidInputException("--mllp is not on loopback, so --mllp-from must say who may send, such as 10.2.0.0/16.");
        if (secure && certificate is null)
            throw new InvalidInputException($"--mllp asks for TLS, which needs --certificate FILE.");

        var networks = (senders ?? "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return new MllpSettings(address, [.. networks.Select(Network)], secure ? certificate : null);
    }
}

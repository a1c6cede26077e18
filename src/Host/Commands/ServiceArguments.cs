using System.CommandLine;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;

namespace Hospital.Host.Commands;

/// <summary>The options that the worker and the trainer share: their sites, store and broker.</summary>
internal sealed class ServiceArguments
{
    private readonly Option<string?> _site =
        CommonOptions.Site("The site file, or a directory of them.").OrVariable(CommonOptions.DefaultSiteFile);

    private readonly StoreArguments _store;
    private readonly Option<string?> _broker;

    /// <param name="command">Gets the options.</param>
    /// <param name="brokerRemark">For help: what difference a broker makes to this command.</param>
    public ServiceArguments(Command command, string brokerRemark)
    {
        command.Add(_site);
        _store = new StoreArguments(command);

        var brokerDescription = $"The broker, as amqp://user:password@host:5672/vhost. {brokerRemark}";
        _broker = CommonOptions.Text("--rabbitmq", "URI", brokerDescription).OrVariable();
        command.Add(_broker);
    }

    /// <summary>The RabbitMQ adapter refuses what is no address, and says what one must look like.</summary>
    public static Uri ParseBroker(string text) => Uri.TryCreate(text, UriKind.Absolute, out var broker) ? broker : new Uri("", UriKind.Relative);

    public string SitePath(ParseResult parsed) => parsed.GetValueOrVariable(_site)!;

    public List<Site> LoadSites(ParseResult parsed) => SiteDirectory.LoadOneOrMany(SitePath(parsed));

    public SqlStore OpenStore(ParseResult parsed) => _store.Open(parsed);

    /// <summary>Null where none is given.</summary>
    public Uri? Broker(ParseResult parsed) => parsed.GetValueOrVariable(_broker) is { } text ? ParseBroker(text) : null;
}

using System.CommandLine;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Host.Commands;

/// <summary>The options that the worker and the trainer share: their sites, store and broker.</summary>
internal sealed class ServiceArguments
{
    private readonly Option<string?> _site = CommonOptions.Site("The site file, or a directory of them.").OrVariable("site.json");
    private readonly Option<string?> _broker;

    public ServiceArguments(Command command, string withoutBroker)
    {
        _broker = CommonOptions.Text("--rabbitmq", "URI", $"The broker, as amqp://user:password@host:5672/vhost. {withoutBroker}")
            .OrVariable();
        command.Add(_site);
        Store = new StoreArguments(command, withSite: false);
        command.Add(_broker);
    }

    public StoreArguments Store { get; }

    public Uri? Broker(ParseResult parsed) => parsed.Setting(_broker) is not { } broker ? null
        : Uri.TryCreate(broker, UriKind.Absolute, out var uri) ? uri
        : new Uri("", UriKind.Relative);

    public List<Site> Sites(ParseResult parsed)
    {
        var path = parsed.Setting(_site)!;
        if (!Directory.Exists(path))
            return [SiteFileLoader.Load(path)];

        var files = Directory.GetFiles(path, "*.json").Where(file => !file.EndsWith(".schema.json", StringComparison.Ordinal))
            .Order().ToList();
        var sites = files.ConvertAll(SiteFileLoader.Load);
        var twins = sites.Zip(files).GroupBy(each => each.First.Id, each => each.Second, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(named => named.Count() > 1);
        return sites.Count == 0 ? throw new InvalidInputException($"{path} holds no site file that ends in .json.")
            : twins is not null
                ? throw new InvalidInputException($"{string.Join(" and ", twins)} are all site {twins.Key}; give each its own id.")
            : sites;
    }
}

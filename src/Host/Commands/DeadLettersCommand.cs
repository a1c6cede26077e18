using System.CommandLine;
using Hospital.Adapters.RabbitMq;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

internal sealed class DeadLettersCommand : Command
{
    public DeadLettersCommand()
        : base("dead-letters", "Counts or replays the events that the broker set aside after too many deliveries.")
    {
        Add(new Subcommand("count", "Says how many there are.", DeadLetters.CountAsync, "set aside"));
        Add(new Subcommand("replay", "Puts them back in the site's queue. It is safe to repeat.", DeadLetters.ReplayAsync, "put back"));
    }

    private sealed class Subcommand : Command
    {
        private readonly Option<string?> _site =
            CommonOptions.Site("The site file, or a directory of them.").OrVariable(CommonOptions.DefaultSiteFile);

        private readonly Option<string?> _broker =
            CommonOptions.Text("--rabbitmq", "URI", "The broker, as amqp://user:password@host:5672/vhost.").OrVariable();

        private readonly Option<bool> _json = CommonOptions.Json();
        private readonly Func<BrokerAddress, string, CancellationToken, Task<uint>> _work;
        private readonly string _outcome;

        public Subcommand(string name, string description, Func<BrokerAddress, string, CancellationToken, Task<uint>> work, string outcome)
            : base(name, description)
        {
            _work = work;
            _outcome = outcome;
            Add(_site);
            Add(_broker);
            Add(_json);
            SetAction(RunAsync);
        }

        private async Task RunAsync(ParseResult parsed, CancellationToken cancellationToken)
        {
            var text = parsed.GetValueOrVariable(_broker) ?? throw new InvalidInputException("name the broker with --rabbitmq URI.");
            var broker = new BrokerAddress(ServiceArguments.ParseBroker(text));

            var counts = new Dictionary<string, uint>();
            foreach (var site in SiteDirectory.LoadOneOrMany(parsed.GetValueOrVariable(_site)!))
                counts[site.Id] = await _work(broker, site.Id, cancellationToken);

            if (parsed.GetValue(_json))
                Output.Json(counts);
            else
                Output.Line(string.Join('\n', counts.Select(site => $"{site.Key}: {MessageText.Count(site.Value, "message")} {_outcome}.")));
        }
    }
}

using System.CommandLine;
using Hospital.Adapters.Sql;
using Hospital.Host.Terminal;

namespace Hospital.Host.Commands;

internal sealed class RestoreCommand : Command
{
    private readonly Argument<string> _file = new("FILE") { Description = "What \"hospital backup\" wrote, from either kind of store." };
    private readonly StoreArguments _store;

    public RestoreCommand()
        : base("restore", "Puts a backup into a store that has no journal of its site.")
    {
        Add(_file);
        _store = new StoreArguments(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        using var store = _store.Open(parsed);
        var siteId = Backups.Restore(store, parsed.GetRequiredValue(_file));
        Output.Line($"Restored site {siteId} to {store.Name}.");
    }
}

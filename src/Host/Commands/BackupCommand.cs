using System.CommandLine;
using Hospital.Adapters.Sql;
using Hospital.Host.Terminal;

namespace Hospital.Host.Commands;

internal sealed class BackupCommand : Command
{
    private readonly Argument<string> _file = new("FILE") { Description = "A new file to write." };
    private readonly StoreArguments _store;

    public BackupCommand()
        : base("backup", "Saves a site's journal and policies as they are at one moment. It is safe beside a running worker.")
    {
        Add(_file);
        _store = new StoreArguments(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        using var store = _store.Open(parsed);
        var (site, path) = (_store.SiteId(parsed, store), parsed.GetRequiredValue(_file));
        Backups.Save(store, site, path);
        Output.Line($"Saved site {site} to {path}.");
    }
}

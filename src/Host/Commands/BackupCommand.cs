using System.CommandLine;
using Hospital.Adapters.Sql;
using Hospital.Host.Terminal;

namespace Hospital.Host.Commands;

internal sealed class BackupCommand : Command
{
    private readonly Argument<string> _file = new("FILE") { Description = "A new file to write." };
    private readonly JournalArguments _journal;

    public BackupCommand()
        : base("backup", "Saves a site's journal and policies as they are at one moment. It is safe beside a running worker.")
    {
        Add(_file);
        _journal = new JournalArguments(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        using var store = _journal.OpenStore(parsed);
        var siteId = _journal.SiteId(parsed, store);
        var path = parsed.GetRequiredValue(_file);

        Backups.Save(store, siteId, path);
        Output.Line($"Saved site {siteId} to {path}.");
    }
}

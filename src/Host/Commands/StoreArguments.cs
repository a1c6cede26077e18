using System.CommandLine;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

/// <summary>The options that find a site's journal, for a command that only reads it.</summary>
internal sealed class StoreArguments
{
    private readonly Option<string?> _site = CommonOptions.Site("Says which site is meant, where the store holds several.").OrVariable();
    private readonly Option<string?> _data = CommonOptions.Data();

    public StoreArguments(Command command)
    {
        command.Add(_site);
        command.Add(_data);
    }

    public IJournal OpenToRead(ParseResult parsed)
    {
        var directory = parsed.Setting(_data)!;
        var store = new SqliteStore(directory);
        return store.OpenToRead(parsed.Setting(_site) is { } path ? SiteFiles.Load(path).Id : store.Sites.ToList() switch
        {
            [var only] => only,
            [] => throw new InvalidInputException($"{directory}: there is no journal here; give the --data directory that \"hospital serve\" used."),
            var sites => throw new InvalidInputException($"{directory} holds the sites {string.Join(", ", sites)}; choose one with --site FILE."),
        });
    }
}

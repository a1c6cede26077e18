using System.CommandLine;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;

namespace Hospital.Host.Commands;

/// <summary>The options that find the store, and one site's journal in it.</summary>
internal sealed class JournalArguments
{
    private readonly Option<string?> _site = CommonOptions.Site("Says which site is meant, where the store holds several.").OrVariable();
    private readonly StoreArguments _store;

    public JournalArguments(Command command)
    {
        command.Add(_site);
        _store = new StoreArguments(command);
    }

    public SqlStore OpenStore(ParseResult parsed) => _store.Open(parsed);

    /// <summary>Null where no site file is named.</summary>
    public Site? LoadSiteFile(ParseResult parsed) => parsed.GetValueOrVariable(_site) is { } path ? SiteFileLoader.Load(path) : null;

    public string SiteId(ParseResult parsed, SqlStore store) => LoadSiteFile(parsed)?.Id ?? StoreArguments.OnlySiteId(store);

    public T Read<T>(ParseResult parsed, Func<IJournal, T> read)
    {
        using var store = OpenStore(parsed);
        using var journal = store.OpenToRead(SiteId(parsed, store));
        return read(journal);
    }
}

using System.CommandLine;
using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Host.Commands;

/// <summary>The options that find the store, and a site's journal in it.</summary>
internal sealed class StoreArguments
{
    private readonly Option<string?> _site = CommonOptions.Site("Says which site is meant, where the store holds several.").OrVariable();
    private readonly Option<string?> _data = CommonOptions.Data();
    private readonly Option<string?> _postgres = CommonOptions.Postgres();

    /// <param name="command">Gets the options.</param>
    /// <param name="withSite">False where the command has a <c>--site</c> of its own, or needs none.</param>
    public StoreArguments(Command command, bool withSite = true)
    {
        if (withSite)
            command.Add(_site);
        command.Add(_data);
        command.Add(_postgres);
    }

    /// <summary>The site file under which a journal was last written.</summary>
    public static Site SiteOf(IJournal journal) =>
        Recovery.Resume(journal).Site ?? throw new InvalidInputException("no worker has run this site yet; give its --site FILE.");

    /// <summary>Warns where the worker runs other policies than a site file says, as it does under <c>serve --priority</c>.</summary>
    public static void CompareWithWorker(Site site, IJournal journal)
    {
        foreach (var (running, kind) in (Recovery.Resume(journal).Site?.Units ?? [])
            .SelectMany(_ => Enum.GetValues<PolicyKind>(), ValueTuple.Create))
        {
            if (site.FindUnit(running.Id)?.Choice(kind) is { } stated && stated.Key != running.Choice(kind).Key)
            {
                Output.Note(
                    $"The worker last ran unit {running.Id} with {kind.Word()} set to {running.Choice(kind).Name}, unlike this site file. "
                        + "What is shown or changed here has no effect until the worker runs this file.");
            }
        }
    }

    public static string OnlySite(SqlStore store) => store.Sites() switch
    {
        [var only] => only,
        [] => throw store.NoJournal(),
        var sites =>
            throw new InvalidInputException($"{store.Name} holds the sites {string.Join(", ", sites)}; choose one with --site FILE."),
    };

    /// <summary>Whether the command line itself names a store.</summary>
    public bool Given(ParseResult parsed) => parsed.Has(_data) || parsed.Has(_postgres);

    public SqlStore Open(ParseResult parsed) =>
        parsed.Has(_data) && parsed.Has(_postgres) ? throw new InvalidInputException("give --data or --postgres, and not both.")
        : !parsed.Has(_data) && parsed.Setting(_postgres) is { } connection ? new PostgresStore(connection)
        : new SqliteStore(parsed.Setting(_data)!);

    public Site? GivenSite(ParseResult parsed) => parsed.Setting(_site) is { } path ? SiteFileLoader.Load(path) : null;

    public string SiteId(ParseResult parsed, SqlStore store) => GivenSite(parsed)?.Id ?? OnlySite(store);

    public T Read<T>(ParseResult parsed, Func<IJournal, T> read)
    {
        using var store = Open(parsed);
        using var journal = store.OpenToRead(SiteId(parsed, store));
        return read(journal);
    }
}

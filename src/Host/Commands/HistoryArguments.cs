using System.CommandLine;
using Hospital.Adapters.Files;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Host.Commands;

/// <summary>The files and options of a command that reads history.</summary>
internal sealed class HistoryArguments
{
    private readonly HistoryFileArguments _files;
    private readonly Option<string?> _site = CommonOptions.Site("The site file. Without one, units and classes are inferred.");
    private readonly Option<string?> _unit = CommonOptions.Unit("Keeps only this unit, and gives it whatever names no unit.");

    private readonly Option<string?> _timeZone = CommonOptions.Text(
        "--time-zone", "ZONE", "The IANA zone of times with no offset, where there is no site file. Default: UTC.");

    /// <summary>Null where the command reads only files.</summary>
    private readonly StoreArguments? _store;

    /// <param name="command">Gets the options.</param>
    /// <param name="allowJournal">A worker's journal may be read in place of files.</param>
    public HistoryArguments(Command command, bool allowJournal)
    {
        _files = new HistoryFileArguments(command, areRequired: !allowJournal);
        _store = allowJournal ? new StoreArguments(command) : null;
        command.Add(_site);
        command.Add(_unit);
        command.Add(_timeZone);
    }

    /// <summary>The files of history, and the site file.</summary>
    public IReadOnlyList<string> InputPaths(ParseResult parsed)
    {
        var files = _files.Paths(parsed);
        return parsed.GetValue(_site) is { } sitePath ? [.. files, sitePath] : files;
    }

    /// <summary>A report travels, so it gives the files' names without their folders.</summary>
    public IEnumerable<string> NotesForReport(ParseResult parsed, History history)
    {
        var paths = InputPaths(parsed);
        return history.Notes.Select(note => paths.Aggregate(note, WithoutFolder));

        static string WithoutFolder(string note, string path) => note.Replace(path, Path.GetFileName(path), StringComparison.Ordinal);
    }

    /// <summary>The unit that the user named, or all of them.</summary>
    public IReadOnlyList<Unit> Units(ParseResult parsed, Site site) => parsed.GetUnits(_unit, site);

    /// <summary>The unit that the user named, or the site's only one.</summary>
    public Unit SingleUnit(ParseResult parsed, Site site) => site.RequiredUnit(parsed.GetValue(_unit));

    /// <summary>Reads the files or the journal, and tells the user what was taken, assumed and left out.</summary>
    public History Load(ParseResult parsed)
    {
        var hasFiles = _files.Paths(parsed).Length > 0;
        var site = parsed.GetValue(_site) is { } sitePath ? SiteFileLoader.Load(sitePath) : null;
        var hasJournal = _store is not null && _store.IsOnCommandLine(parsed);
        if (hasFiles == hasJournal)
            throw new InvalidInputException("give either files of history, or the --data or --postgres of a worker's journal.");

        var history = hasFiles ? LoadFiles(parsed, site) : LoadJournal(parsed, site);
        Output.Notes(history.Notes);
        return history;
    }

    private History LoadFiles(ParseResult parsed, Site? site) =>
        _files.Load(parsed, new HistoryOptions { Site = site, Unit = ReadUnitId(parsed, site), TimeZone = ReadTimeZone(parsed, site) });

    private History LoadJournal(ParseResult parsed, Site? site)
    {
        using var store = _store!.Open(parsed);
        using var journal = store.OpenToRead(site?.Id ?? StoreArguments.OnlySiteId(store));
        return JournalHistory.Read(journal, site ?? JournalSite.Of(journal));
    }

    private string? ReadUnitId(ParseResult parsed, Site? site)
    {
        var id = parsed.GetValue(_unit);
        if (id is null)
            return null;
        if (site is not null)
            return site.RequiredUnit(id).Id;
        if (!SiteReader.IsId(id))
            throw new InvalidInputException($"--unit is {MessageText.Quote(id)}; it must be letters, digits, hyphens and underscores.");

        return id;
    }

    private DateTimeZone? ReadTimeZone(ParseResult parsed, Site? site)
    {
        var id = parsed.GetValue(_timeZone);
        if (id is null)
            return null;
        if (site is not null)
            throw new InvalidInputException("--time-zone is for use without a site file; set timeZone there instead.");
        if (DateTimeZoneProviders.Tzdb.GetZoneOrNull(id) is { } zone)
            return zone;

        throw new InvalidInputException($"--time-zone is {MessageText.Quote(id)}; it must be an IANA zone, such as \"America/New_York\".");
    }
}

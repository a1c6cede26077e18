using System.CommandLine;
using Hospital.Adapters.Feeds;
using Hospital.Adapters.Files;
using Hospital.Adapters.Tables;
using Hospital.DecisionEngine.Events;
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
    private static readonly string[] Roles = [.. Enum.GetValues<ColumnRole>().Select(Columns.Word)];

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "Visit tables (CSV, TSV, xlsx), HL7 v2, FHIR or event JSON Lines, gzipped or not.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _site = CommonOptions.Site("The site file. Without one, units and classes are inferred.");
    private readonly Option<string?> _unit = CommonOptions.Unit("Keeps only this unit, and gives it whatever names no unit.");
    private readonly Option<string[]> _map = new("--map")
    {
        HelpName = "ROLE=COLUMN,...",
        Description = $"A table's columns, where their names do not say. Roles: {string.Join(", ", Roles)}. "
            + "DATE+TIME joins two columns, and ROLE= uses none.",
    };

    private readonly Option<string?> _dates = CommonOptions.Text(
        "--dates", "day-first|month-first", "How to read 03/04/2026, if the file does not show.")
        .AcceptOnlyFromAmong("day-first", "month-first");

    private readonly Option<string?> _zone = CommonOptions.Text(
        "--time-zone", "ZONE", "The IANA zone of times with no offset, where there is no site file. Default: UTC.");

    private readonly StoreArguments? _store;

    public HistoryArguments(Command command, bool orJournal = false)
    {
        if (orJournal)
        {
            _files.Arity = ArgumentArity.ZeroOrMore;
            _store = new StoreArguments(command, withSite: false);
        }

        command.Add(_files);
        foreach (var option in (Option[])[_site, _unit, _map, _dates, _zone])
            command.Add(option);
    }

    public IReadOnlyList<string> Inputs(ParseResult parsed) =>
        [.. parsed.GetValue(_files) ?? [], .. parsed.GetValue(_site) is { } site ? (string[])[site] : []];

    /// <summary>The unit that the user named, or all of them.</summary>
    public IReadOnlyList<Unit> Units(ParseResult parsed, Site site) =>
        parsed.GetValue(_unit) is { } unit ? [site.RequiredUnit(unit)] : site.Units;

    /// <summary>Reads the files, and tells the user what was taken, assumed and left out.</summary>
    public History Load(ParseResult parsed)
    {
        var files = parsed.GetValue(_files) ?? [];
        if (files.FirstOrDefault(file => file.StartsWith("--", StringComparison.Ordinal)) is { } stray)
            throw new InvalidInputException(
                $"{MessageText.Quote(stray)} is not an option; "
                + $"{MessageText.Suggest(stray, parsed.CommandResult.Command.Options.Select(option => option.Name))}");

        var site = parsed.GetValue(_site) is { } path ? SiteFileLoader.Load(path) : null;
        if (_store is not null && files.Length > 0 == _store.Given(parsed))
            throw new InvalidInputException("give either files of history, or the --data or --postgres of a worker's journal.");
        if (files.Length == 0)
            return FromJournal(parsed, site);

        var options = new HistoryOptions
        {
            Site = site,
            Unit = parsed.GetValue(_unit) is { } unit ? CheckedUnit(site, unit) : null,
            TimeZone = parsed.GetValue(_zone) is { } zone ? CheckedZone(site, zone) : null,
            Map = (parsed.GetValue(_map) ?? []).SelectMany(list => list.Split(',', StringSplitOptions.RemoveEmptyEntries)).Select(Mapping)
                .GroupBy(pair => pair.Role, pair => pair.Column).ToDictionary(role => role.Key, role => role.Last()),
            Dates = parsed.GetValue(_dates) switch { null => null, "day-first" => DateOrder.DayFirst, _ => DateOrder.MonthFirst },
        };

        var history = ProgressBar.Show("Reading", progress => HistoryFiles.Load(files, options, progress));
        foreach (var note in history.Notes)
            Output.Note(note);
        return history;
    }

    private History FromJournal(ParseResult parsed, Site? site)
    {
        using var store = _store!.Open(parsed);
        using var journal = store.OpenToRead(site?.Id ?? StoreArguments.OnlySite(store));
        site ??= StoreArguments.SiteOf(journal);
        List<UnitEvent> events = [.. Recovery.EventsSince(journal, Instant.MinValue).Where(read => site.FindUnit(read.Unit!) is not null)];
        Replayer.Sort(events);
        var note = $"Read {MessageText.Count(events.Count, "event")} from the journal of site {site.Id}.";
        Output.Note(note);
        return new History(site, events, Rejected: 0, Duplicates: 0, [note]);
    }

    private static string CheckedUnit(Site? site, string unit) => site is not null ? site.RequiredUnit(unit).Id
        : SiteReader.IsId(unit) ? unit
        : throw new InvalidInputException($"--unit is {MessageText.Quote(unit)}; it must be letters, digits, hyphens and underscores.");

    private static DateTimeZone CheckedZone(Site? site, string zone) => site is not null
        ? throw new InvalidInputException("--time-zone is for use without a site file; set timeZone there instead.")
        : DateTimeZoneProviders.Tzdb.GetZoneOrNull(zone)
            ?? throw new InvalidInputException(
                $"--time-zone is {MessageText.Quote(zone)}; it must be an IANA zone, such as \"America/New_York\".");

    private static (ColumnRole Role, string Column) Mapping(string pair) =>
        pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var role, var column]
            ? throw new InvalidInputException($"--map has {MessageText.Quote(pair)}; write ROLE=COLUMN, such as arrival=entry_date.")
            : Roles.Contains(role) ? (Enum.Parse<ColumnRole>(role, ignoreCase: true), column)
            : throw new InvalidInputException($"--map has {MessageText.Quote(role)}, which is not a role; {MessageText.Suggest(role, Roles)}");
}

using System.CommandLine;
using Hospital.Adapters.Files;
using Hospital.Adapters.Tables;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;

namespace Hospital.Host.Commands;

/// <summary>A command's files of history, and how their tables are to be read.</summary>
internal sealed class HistoryFileArguments
{
    private const string DayFirst = "day-first";
    private const string MonthFirst = "month-first";

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "Visit tables (CSV, TSV, xlsx), HL7 v2, FHIR or event JSON Lines, gzipped or not.",
    };

    private readonly ColumnMapOption _map = new();
    private readonly ActivitiesOption _activities = new();

    private readonly Option<string?> _dates = CommonOptions
        .Text("--dates", $"{DayFirst}|{MonthFirst}", "How to read 03/04/2026, if the file does not show.")
        .AcceptOnlyFromAmong(DayFirst, MonthFirst);

    public HistoryFileArguments(Command command, bool areRequired)
    {
        _files.Arity = areRequired ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore;
        command.Add(_files);
        command.Add(_map);
        command.Add(_activities);
        command.Add(_dates);
    }

    /// <exception cref="InvalidInputException">One is a mistyped option, which the parser takes for a file.</exception>
    public string[] Paths(ParseResult parsed)
    {
        var files = parsed.GetValue(_files) ?? [];
        var mistyped = files.FirstOrDefault(file => file.StartsWith("--", StringComparison.Ordinal));
        if (mistyped is null)
            return files;

        var optionNames = parsed.CommandResult.Command.Options.Select(option => option.Name);
        throw new InvalidInputException($"{MessageText.Quote(mistyped)} is not an option; {MessageText.Suggest(mistyped, optionNames)}");
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="options">The site, unit and zone.</param>
    public History Load(ParseResult parsed, HistoryOptions options)
    {
        var withTables = options with
        {
            ColumnMap = _map.Read(parsed),
            Activities = _activities.Read(parsed),
            Dates = ReadDateOrder(parsed),
        };
        return ProgressBar.Show("Reading", progress => HistoryFiles.Load(Paths(parsed), withTables, progress));
    }

    private DateOrder? ReadDateOrder(ParseResult parsed) => parsed.GetValue(_dates) switch
    {
        DayFirst => DateOrder.DayFirst,
        MonthFirst => DateOrder.MonthFirst,
        _ => null,
    };
}

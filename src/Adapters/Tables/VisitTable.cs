using Hospital.Adapters.Feeds;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables;

/// <summary>One row of a visit table, with its times still as they were written.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Visit">The table's id for it, if there is one.</param>
/// <param name="Unit">As the table names it.</param>
/// <param name="Class">As the table names it.</param>
/// <param name="Area">As the table names it.</param>
/// <param name="LeftUnseen">Null where the table gives no outcome.</param>
/// <param name="Times">In the order of <see cref="ColumnNames.Times"/>.</param>
internal sealed record VisitRow(int Line, string? Visit, string? Unit, string? Class, string? Area, bool? LeftUnseen, TimeCell?[] Times);

/// <summary>Reads a table with one row for each visit. Dates are settled only when the whole table has been seen.</summary>
internal sealed class VisitTable(Columns columns, FileImport found)
{
    public const int MostRowsAboveHeader = 30;

    private const int RowsLookedAhead = 250;

    private readonly TimeCell.Reader _times = new();
    private readonly Dictionary<string, string> _labels = [];
    private readonly Dictionary<string, bool> _outcomes = [];
    private List<VisitRow> _rows = [];

    /// <param name="table">Its rows.</param>
    /// <param name="found">Gets the table, or its classes if that is all that it has.</param>
    /// <param name="several">There are other files, one of which may have the class column.</param>
    public static void Read(IEnumerable<Row> table, FileImport found, bool several)
    {
        using var rows = table.Where(row => row.Cells.Any(cell => CellParser.Value(cell) is not (null or "\u001A"))).GetEnumerator();
        var start = Next(rows, RowsLookedAhead).ToList();
        var above = start.Take(MostRowsAboveHeader + 1).ToList().FindIndex(row => Columns.IsHeader(row.Cells, found.Options.Map));
        if (above < 0 && several && (found.Classes = AcuityTable.Read(start, Next(rows, int.MaxValue), found)) is not null)
            return;

        var header = above >= 0
            ? start[above].Cells
            : start.Take(5).Select(row => row.Cells).MaxBy(cells => cells.Count(cell => cell.Length > 0)) ?? [];
        var columns = Find(header, start.Skip(above + 1), found, several);
        found.Note(columns.ToString());

        var reader = found.Table = new VisitTable(columns, found);
        reader._rows =
        [
            .. start.Skip(above + 1).Concat(Next(rows, int.MaxValue)).Where(row => !row.Cells.SequenceEqual(header))
                .Select(reader.Read).OfType<VisitRow>(),
        ];
    }

    /// <summary>Makes the events of every table, once the classes of every file are known.</summary>
    public static void Finish(List<FileImport> files)
    {
        var (visits, classes) = (new VisitIdGenerator(), files.Select(file => file.Classes).OfType<Dictionary<string, string>>().ToList());
        var joined = files.Sum(file => file.Table?.Emit(visits, classes) ?? 0);
        if (joined == 0 && files.Find(file => file.Classes is not null) is { } unjoined)
            throw unjoined.Error(
                "it has classes and no arrival times, yet none of its visit ids is in another table; "
                + "name both columns with --map visit=COLUMN.");
    }

    /// <returns>The rows whose visit another table knows.</returns>
    private int Emit(VisitIdGenerator visits, List<Dictionary<string, string>> classes)
    {
        var (events, joined) = (new RowEvents(columns, found, found.Options.Dates ?? OrderOf(_rows, found), visits), 0);
        foreach (var row in _rows)
        {
            var label = classes.Count == 0 || row.Visit is null ? null
                : classes.Select(table => table.GetValueOrDefault(CellParser.WithoutZeroFraction(row.Visit))).OfType<string>().FirstOrDefault();
            joined += label is null ? 0 : 1;
            events.Add(label is null || row.Class is not null ? row : row with { Class = label });
        }

        if (classes.Count > 0)
            found.Note($"{joined:N0} of {_rows.Count:N0} rows have a class in another file.");
        _rows = [];
        return joined;
    }

    private static IEnumerable<Row> Next(IEnumerator<Row> rows, int most)
    {
        for (var taken = 0; taken < most && rows.MoveNext(); taken++)
            yield return rows.Current;
    }

    private static Columns Find(string[] header, IEnumerable<Row> sample, FileImport found, bool several)
    {
        try
        {
            return Columns.Find(header, sample, found.Options.Map, classElsewhere: several);
        }
        catch (InvalidInputException error)
        {
            throw found.Error(error.Message);
        }
    }

    private static DateOrder OrderOf(List<VisitRow> rows, FileImport found)
    {
        var (dayFirst, monthFirst, doubtful) = (FirstWith(date => date.MonthFirst is null),
            FirstWith(date => date.DayFirst is null), FirstWith(date => date.DayFirst != date.MonthFirst));
        var shortYears = rows.Select(row => row.Times[0]!.Value.Date!).Where(date => date.ShortYear)
            .Select(date => (date.DayFirst ?? date.MonthFirst)!.Value).Distinct().ToList();
        if (shortYears.DistinctBy(date => date.Year).Count() > shortYears.DistinctBy(date => date.Day).Count())
            throw found.Error("the dates seem to start with a two-digit year; export them with four, or give --dates if they do not.");

        const string Cure = "say which with --dates day-first or --dates month-first.";
        return (dayFirst, monthFirst, doubtful) switch
        {
            (not null, not null, _) => throw found.Error($"line {dayFirst} has the day first, and line {monthFirst} the month; {Cure}"),
            (null, null, not null) =>
                throw found.Error($"the date on line {doubtful}, like all the others, could have the day or the month first; {Cure}"),
            _ => monthFirst is null ? DateOrder.DayFirst : DateOrder.MonthFirst,
        };

        int? FirstWith(Func<DateCell, bool> holds) =>
            rows.Find(row => Array.Exists(row.Times, time => time?.Date is { } date && holds(date)))?.Line;
    }

    private VisitRow? Read(Row row)
    {
        if (row.Cells.Length > columns.Count && row.Cells.Skip(columns.Count).Any(cell => CellParser.Value(cell) is not null))
            return Reject(
                row, $"it has {row.Cells.Length} cells, and the header has {columns.Count}; a value with a separator in it needs quotes.");

        var times = new TimeCell?[ColumnNames.Times.Length];
        for (var i = 0; i < times.Length; i++)
        {
            var role = ColumnNames.Times[i];
            if (columns.Read(row, role) is { } text && (times[i] = _times.Read(text)) is null)
                return Reject(row, $"{columns.NameOf(role)} is {CellParser.Shown(text)}, which is not a date and time.");
        }

        if (times[0]?.Date is null)
            return Reject(row, $"{columns.NameOf(ColumnRole.Arrival)} has no date.");
        if (!columns.Reaches(row, ColumnRole.Departure))
            found.Remark(row.Line, "a row ends before its departure column, and was taken as a stay still open");

        var (visit, unit, label, area) =
            (columns.Read(row, ColumnRole.Visit), Label(row, ColumnRole.Unit), Label(row, ColumnRole.Class), Label(row, ColumnRole.Area));
        if (visit is { Length: <= 12 } && !visit.Any(char.IsAsciiDigit) && CellParser.MeansTotal(visit))
            return Reject(row, "it is a row of totals.");
        return IsUnfit(visit) || IsUnfit(unit) || IsUnfit(label) || IsUnfit(area)
            ? Reject(row, $"an id or a name is over {JsonCursor.LongestText} characters, or holds a control character.")
            : new VisitRow(
                row.Line, visit, unit, label, area, columns.Read(row, ColumnRole.Outcome) is { } outcome ? LeftUnseen(outcome) : null, times);
    }

    private static bool IsUnfit(string? text) => text?.Length > JsonCursor.LongestText || text.AsSpan().ContainsAnyInRange('\0', '\u001F');

    private string? Label(Row row, ColumnRole role) => columns.Read(row, role) is not { } text ? null
        : _labels.TryGetValue(text, out var label) ? label
        : _labels[text] = CellParser.WithoutZeroFraction(text);

    private bool LeftUnseen(string outcome) => _outcomes.TryGetValue(outcome, out var left)
        ? left
        : _outcomes[outcome] = CellParser.MeansLeftUnseen(outcome[..Math.Min(outcome.Length, JsonCursor.LongestText)].Replace('_', ' '));

    private VisitRow? Reject(Row row, string cause)
    {
        found.Reject(
            row.Line, row.Cells.Select(CellParser.Value).OfType<string>().Take(1).Any(CellParser.MeansTotal) ? "it is a row of totals." : cause);
        return null;
    }
}

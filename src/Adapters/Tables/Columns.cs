using Hospital.Adapters.Feeds;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables;

/// <summary>Which of a table's columns play which role.</summary>
internal sealed class Columns
{
    private const int RowsSampled = 200;

    private readonly string[] _header;
    private readonly string[] _plain;

    // A time may be a date column followed by a time column.
    private readonly int[]?[] _byRole = new int[]?[Enum.GetValues<ColumnRole>().Length];

    private Columns(string[] header)
    {
        _header = [.. header.Select(name => name.Trim())];
        _plain = [.. header.Select(ColumnNames.Plain)];
    }

    public int Count => _header.Length;

    /// <summary>Whether a row could be the header: it names the column of the arrival or admission, and is no title with a date.</summary>
    public static bool IsHeader(string[] cells, IReadOnlyDictionary<ColumnRole, string> map)
    {
        var columns = new Columns(cells);
        return map.TryGetValue(ColumnRole.Arrival, out var name)
            ? columns.Named(name) is not null
            : cells.Length > 1 && !HoldsData(cells)
                && (columns.Usual(ColumnRole.Arrival).Any() || columns.Usual(ColumnRole.Admission).Any()
                    || map.Any(other => other.Key is not (ColumnRole.Visit or ColumnRole.Class) && columns.Named(other.Value) is not null));
    }

    /// <param name="header">The header's cells.</param>
    /// <param name="sample">Some rows, so that a column called "bed" or "triage" is taken for a time only if it holds times.</param>
    /// <param name="map">What the user has said.</param>
    /// <param name="classElsewhere">The class column that the user named may be in another file.</param>
    public static Columns Find(string[] header, IEnumerable<Row> sample, IReadOnlyDictionary<ColumnRole, string> map, bool classElsewhere)
    {
        var columns = new Columns(header);
        var rows = sample.Take(RowsSampled).ToList();
        foreach (var (role, name) in map.Where(pair =>
            pair.Value.Length > 0 && !(classElsewhere && pair.Key == ColumnRole.Class && columns.Named(pair.Value) is null)))
        {
            columns._byRole[(int)role] = columns.Named(name)
                ?? throw new InvalidInputException(
                    $"there is no column {MessageText.Quote(name)} for --map {Word(role)}; "
                    + (HoldsData(header) ? "the table seems to have no header." : MessageText.Suggest(name, columns._header)));
        }

        var mapped = columns._byRole.SelectMany(taken => taken ?? []).ToHashSet();
        foreach (var role in Enum.GetValues<ColumnRole>().Where(role => !map.ContainsKey(role)))
        {
            columns._byRole[(int)role] = columns.Usual(role).FirstOrDefault(found => !mapped.Contains(found[^1])
                && (role is not (ColumnRole.Triage or ColumnRole.Admission) || HoldsTimes(found, rows)));
        }

        if (!columns.Has(ColumnRole.Class) && !map.ContainsKey(ColumnRole.Class) && columns.Named("triage") is { } levels && !HoldsTimes(levels, rows))
            columns._byRole[(int)ColumnRole.Class] = levels;

        // A ward's export has an admission and no arrival: its patients are in a bed from the start.
        if (!columns.Has(ColumnRole.Arrival))
            (columns._byRole[(int)ColumnRole.Arrival], columns._byRole[(int)ColumnRole.Admission]) = (columns._byRole[(int)ColumnRole.Admission], null);
        return columns.Has(ColumnRole.Arrival) ? columns : throw NoArrival(header);
    }

    /// <summary>The columns of a table that has only a visit and its class; null if the header lacks either.</summary>
    public static Columns? OfAcuity(string[] header, IReadOnlyDictionary<ColumnRole, string> map)
    {
        var columns = new Columns(header);
        foreach (var role in (ColumnRole[])[ColumnRole.Visit, ColumnRole.Class])
            columns._byRole[(int)role] = (map.TryGetValue(role, out var name) ? columns.Named(name) : null)
                ?? columns.Usual(role).FirstOrDefault();
        return columns.Has(ColumnRole.Visit) && columns.Has(ColumnRole.Class) ? columns : null;
    }

    public static InvalidInputException NoArrival(string[] header) => new(
        $"no column holds the arrival time; name it with --map arrival=COLUMN. "
            + $"The table starts with {MessageText.Count(header.Length, "column")}"
        + (HoldsData(header) || header.Any(cell => cell.Count(char.IsAsciiDigit) > 3)
            ? ", and seems to have no header."
            : $": {string.Join(", ", header.Take(40).Select(MessageText.Quote))}."));

    public static string Word(ColumnRole role) => role.ToString().ToLowerInvariant();

    public bool Has(ColumnRole role) => _byRole[(int)role] is not null;

    public string NameOf(ColumnRole role) => MessageText.Printable(string.Join('+', _byRole[(int)role]!.Select(column => _header[column])));

    /// <summary>Whether a row is long enough to reach every column that is used.</summary>
    public bool Reaches(Row row, ColumnRole role) => _byRole[(int)role] is not { } found || found.Max() < row.Cells.Length;

    /// <summary>A cell's trimmed text; null where the column or the value is missing.</summary>
    public string? Read(Row row, ColumnRole role) => _byRole[(int)role] switch
    {
        null => null,
        [var date, _] found when role == ColumnRole.Departure && date != _byRole[(int)ColumnRole.Arrival]![0] => Read(row, found) ?? Read(row, [date]),
        var found => Read(row, found),
    };

    public override string ToString()
    {
        var unused = _header.Where((name, column) => name.Length > 0 && !_byRole.Any(found => found?.Contains(column) == true)).ToList();
        return "took " + string.Join(", ", Enum.GetValues<ColumnRole>().Where(Has).Select(role => $"{Word(role)}={NameOf(role)}"))
            + (unused.Count > 0 ? $"; left out {MessageText.Printable(string.Join(", ", unused))}, which play no role." : ".");
    }

    private static bool HoldsData(string[] cells) =>
        cells.Any(cell => CellParser.Value(cell) is { Length: <= 40 } text && new TimeCell.Reader().Read(text) is { Date: not null });

    private static string? Read(Row row, int[] found)
    {
        var last = CellParser.Value(row.Cells.ElementAtOrDefault(found[^1]));
        return found is [var date, _] && last is not null && CellParser.Value(row.Cells.ElementAtOrDefault(date)) is { } day
            ? TimeCell.Join(day, last)
            : last;
    }

    // Most values, not all: a broken row is reported by its line later.
    private static bool HoldsTimes(int[] found, List<Row> rows)
    {
        var times = new TimeCell.Reader();
        var values = rows.Select(row => Read(row, found)).OfType<string>().ToList();
        return 2 * values.Count(value => times.Read(value) is not null) >= values.Count;
    }

    private int[]? Named(string name) =>
        Array.IndexOf(_header, name) is >= 0 and var exact ? [exact]
        : ColumnNames.Plain(name) is { Length: > 0 } plain && !name.Contains('+')
            && Array.IndexOf(_plain, plain) is >= 0 and var column ? [column]
        : name.Split('+') is [var date, var time] && Named(date) is [var first] && Named(time) is [var second] ? [first, second]
        : null;

    private IEnumerable<int[]> Usual(ColumnRole role) => ColumnNames.Of(role)
        .SelectMany(stem => ColumnNames.Times.Contains(role) ? TimeSpellings(role, stem) : [stem])
        .Select(Named).OfType<int[]>();

    private static IEnumerable<string> TimeSpellings(ColumnRole role, string stem) =>
    [
        $"{stem}date+{stem}time",
        .. role == ColumnRole.Arrival ? (string[])[$"date+{stem}time", $"visitdate+{stem}time"] : [],
        .. ColumnNames.TimeEndings.Select(ending => stem + ending),
        $"timeof{stem}",
        $"{stem}date",
        $"dateof{stem}",
    ];
}

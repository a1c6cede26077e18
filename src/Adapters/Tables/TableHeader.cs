namespace Hospital.Adapters.Tables;

/// <summary>A row taken as the names of a table's columns.</summary>
internal sealed class TableHeader(string[] cells)
{
    /// <summary>How many rows are searched for the header: a title may take up to 30 above it.</summary>
    public const int RowsSearched = 31;

    // A longer cell is taken for text without being parsed.
    private const int MaxTimeLength = 40;

    private readonly string[] _normalisedNames = [.. cells.Select(ColumnNames.Normalise)];

    /// <summary>As they were written.</summary>
    public IReadOnlyList<string> Cells => cells;

    /// <summary>Without the spaces around them.</summary>
    public string[] Names { get; } = [.. cells.Select(cell => cell.Trim())];

    /// <summary>Whether a row could head a visit table: it names the arrival or the admission, and is no title with a date.</summary>
    public static bool IsHeader(string[] cells, IReadOnlyDictionary<ColumnRole, string> map)
    {
        var header = new TableHeader(cells);
        if (map.TryGetValue(ColumnRole.Arrival, out var arrivalName))
            return header.Find(arrivalName) is not null;
        if (cells.Length <= 1 || header.HoldsDate())
            return false;
        if (header.FindByUsualNames(ColumnRole.Arrival).Any() || header.FindByUsualNames(ColumnRole.Admission).Any())
            return true;

        // A table of classes has a visit and a class too, so those two prove nothing.
        return map.Any(named => named.Key is not (ColumnRole.Visit or ColumnRole.Class) && header.Find(named.Value) is not null);
    }

    /// <summary>Then it is data or a title, and may not be quoted in a message.</summary>
    public bool HoldsDate() => cells.Any(IsDate);

    /// <summary>By its exact name, or else in any case and punctuation. <c>DATE+TIME</c> names two columns.</summary>
    public Column? Find(string name)
    {
        if (IndexOf(name) is { } index)
            return new Column(index);
        if (name.Split('+') is not [var dateName, var timeName])
            return null;

        return IndexOf(dateName) is { } dateIndex && IndexOf(timeName) is { } timeIndex ? new Column(timeIndex, dateIndex) : null;
    }

    /// <summary>The columns whose names suggest a role, best first.</summary>
    public IEnumerable<Column> FindByUsualNames(ColumnRole role) => ColumnNames.Of(role).Select(Find).OfType<Column>();

    private static bool IsDate(string cell) =>
        CellParser.Value(cell) is { Length: <= MaxTimeLength } text && new TimeCellReader().Read(text) is { Date: not null };

    private int? IndexOf(string name)
    {
        var exactIndex = Array.IndexOf(Names, name);
        if (exactIndex >= 0)
            return exactIndex;

        var normalised = ColumnNames.Normalise(name);
        if (normalised.Length == 0 || name.Contains('+', StringComparison.Ordinal))
            return null;

        var index = Array.IndexOf(_normalisedNames, normalised);
        return index >= 0 ? index : null;
    }
}

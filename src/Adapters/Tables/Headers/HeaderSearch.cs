using Hospital.Adapters.Tables.Cells;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>Tells a table's header from the titles above it and the data below.</summary>
internal static class HeaderSearch
{
    /// <summary>How many rows are searched: a title may take up to 30 above the header.</summary>
    public const int RowsSearched = 31;

    // With no header to be found, the fullest of so many rows is taken for it.
    private const int RowsGuessedFrom = 5;

    private static readonly NamePattern[] UsualNames = [.. ColumnNames.All, .. TimeColumnNames.All];

    /// <summary>The first of the rows with the highest score; null if none looks like a header.</summary>
    public static int? IndexOfBest(IEnumerable<string[]> rows, IReadOnlyDictionary<ColumnRole, string> map)
    {
        var scores = rows.Select(cells => Score(cells, map)).ToList();
        var best = scores.DefaultIfEmpty().Max();
        return best > 0 ? scores.IndexOf(best) : null;
    }

    /// <summary>For a table none of whose names is known, so that a message can list them.</summary>
    public static int IndexOfFullest(IEnumerable<string[]> rows) => rows
        .Take(RowsGuessedFrom)
        .Index()
        .OrderBy(row => TableHeader.HoldsTime(row.Item))
        .ThenByDescending(row => row.Item.Count(cell => cell.Length > 0))
        .Select(row => row.Index)
        .FirstOrDefault();

    /// <summary>How many of a row's cells are names that the user gave, or usual ones.</summary>
    public static int Score(string[] cells, IReadOnlyDictionary<ColumnRole, string> map)
    {
        if (cells.Length <= 1 || TableHeader.HoldsTime(cells))
            return 0;

        var header = new TableHeader(cells);
        var named = map.Values.Count(name => name.Length > 0 && MappedColumn.Find(header, name) is not null);
        var usual = header.Columns.Count(column => UsualNames.Any(names => header.RankOf(column, names) is not null));

        // A log's data holds words such as "triage" and "start" too, but beside numbers.
        var numbers = cells.Count(cell => CellParser.Number(cell.Trim()) is not null);
        return named + Math.Max(0, usual - numbers);
    }

    public static bool NamesArrival(string[] cells, IReadOnlyDictionary<ColumnRole, string> map)
    {
        var header = new TableHeader(cells);
        if (map.TryGetValue(ColumnRole.Arrival, out var name))
            return header.Find(name) is not null;

        return header.FindAll(TimeColumnNames.Arrival).Any() || header.FindAll(TimeColumnNames.Admit).Any();
    }
}

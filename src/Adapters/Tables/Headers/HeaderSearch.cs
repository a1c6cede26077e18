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
    public static int? IndexOfBest(IReadOnlyList<string[]> rows, IReadOnlyDictionary<ColumnRole, string> map)
    {
        var scores = rows.Select(cells => Score(cells, map)).ToList();
        var best = scores.DefaultIfEmpty().Max();

        // One usual word, with no times anywhere, may as well be in a row of data: "Admitted" beside a patient's name.
        var minScore = rows.Any(TableHeader.HoldsTime) ? 1 : 2;
        return best >= minScore ? scores.IndexOf(best) : null;
    }

    /// <summary>For a table none of whose names is known, so that a message can list them.</summary>
    public static int IndexOfFullest(IEnumerable<string[]> rows) => rows
        .Take(RowsGuessedFrom)
        .Index()
        .OrderBy(row => TableHeader.HoldsTime(row.Item))
        .ThenByDescending(row => row.Item.Count(cell => cell.Length > 0))
        .Select(row => row.Index)
        .FirstOrDefault();

    /// <summary>How many of a row's cells are usual names. One that the user gave counts twice.</summary>
    public static int Score(string[] cells, IReadOnlyDictionary<ColumnRole, string> map)
    {
        if (TableHeader.HoldsTime(cells))
            return 0;

        // A title is often one cell, and so is the header of a list of arrivals.
        if (cells.Length == 1 && !NamesArrival(cells, map))
            return 0;

        var header = new TableHeader(cells);
        var named = map.Values.Count(name => name.Length > 0 && MappedColumn.Find(header, name) is not null);
        var usual = header.Columns.Count(column => UsualNames.Any(names => header.RankOf(column, names) is not null));

        // A log's data holds words such as "triage" and "start" too, but beside numbers.
        var numbers = cells.Count(cell => CellParser.Number(cell.Trim()) is not null);
        return (2 * named) + Math.Max(0, usual - numbers);
    }

    public static bool NamesArrival(string[] cells, IReadOnlyDictionary<ColumnRole, string> map)
    {
        var header = new TableHeader(cells);
        if (map.TryGetValue(ColumnRole.Arrival, out var name))
            return header.Find(name) is not null;

        return header.FindAll(TimeColumnNames.Arrival).Any() || header.FindAll(TimeColumnNames.Admit).Any();
    }
}

using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Tables;

/// <summary>A second table that gives each visit's class, and shares only the visit's id with the first.</summary>
internal sealed class AcuityTable
{
    private readonly Dictionary<string, string> _classByVisit = [];

    private AcuityTable(FileImport import) => Import = import;

    public FileImport Import { get; }

    /// <summary>Null unless some row near the top names both columns.</summary>
    public static AcuityTable? Read(TableRows rows, IReadOnlyDictionary<ColumnRole, string> map, FileImport import)
    {
        foreach (var (index, row) in rows.HeaderCandidates.Index())
        {
            if (FindColumns(new TableHeader(row.Cells), map) is not { } columns)
                continue;

            var table = new AcuityTable(import);
            table.AddRows(rows.ReadFrom(index + 1), columns);
            import.Note($"{columns.Describe()} It gives the class of {table._classByVisit.Count:N0} visits.");
            return table;
        }

        return null;
    }

    public string? ClassOf(string visit) => _classByVisit.GetValueOrDefault(FeedText.WithoutZeroFraction(visit));

    private static Columns? FindColumns(TableHeader header, IReadOnlyDictionary<ColumnRole, string> map)
    {
        var visit = FindColumn(ColumnRole.Visit, header, map);
        var patientClass = FindColumn(ColumnRole.Class, header, map);
        if (visit is null || patientClass is null)
            return null;

        return new Columns(header) { [ColumnRole.Visit] = visit, [ColumnRole.Class] = patientClass };
    }

    // The name that the user gave may be the other table's.
    private static Column? FindColumn(ColumnRole role, TableHeader header, IReadOnlyDictionary<ColumnRole, string> map)
    {
        var namedByUser = map.TryGetValue(role, out var name) ? header.Find(name) : null;
        return namedByUser ?? header.FindByUsualNames(role).FirstOrDefault();
    }

    /// <summary>Where a visit has several rows, the last with a class holds.</summary>
    private void AddRows(IEnumerable<Row> rows, Columns columns)
    {
        foreach (var row in rows)
        {
            var visit = columns.Read(row, ColumnRole.Visit);
            var label = columns.Read(row, ColumnRole.Class);
            if (visit is not null && label is not null && FeedText.IsValidName(label))
                _classByVisit[FeedText.WithoutZeroFraction(visit)] = FeedText.WithoutZeroFraction(label);
        }
    }
}

using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Tables;

/// <summary>A table with one row for each visit, held whole until its dates and classes can be settled.</summary>
internal sealed class VisitTable(List<VisitRow> rows, Columns columns, FileImport import)
{
    /// <summary>Gives each row that has no class the one from the first table that knows its visit.</summary>
    /// <returns>How many rows have a visit that such a table knows.</returns>
    public int JoinClasses(List<AcuityTable> acuityTables)
    {
        if (acuityTables.Count == 0)
            return 0;

        var joined = 0;
        foreach (var row in rows)
        {
            if (row.Visit is null || FindClass(row.Visit, acuityTables) is not { } patientClass)
                continue;

            row.Class ??= patientClass;
            joined++;
        }

        import.Note($"{joined:N0} of {rows.Count:N0} rows have a class in another file.");
        return joined;
    }

    /// <summary>Adds the rows' events to the import, and lets go of the rows, which may be millions.</summary>
    public void AddEvents(TableOptions options, VisitIdGenerator visitIds)
    {
        var dateOrder = options.Dates ?? DateOrderDetector.Detect(rows, import);
        var times = new StayTimeResolver(columns, dateOrder, options.Rules.Zone, import);
        var units = new RowUnitResolver(columns, options.Rules, import);
        var events = new RowEventBuilder(times, units, visitIds, import);
        foreach (var row in rows)
            events.Add(row);

        rows.Clear();
    }

    private static string? FindClass(string visit, List<AcuityTable> acuityTables) =>
        acuityTables.Select(table => table.ClassOf(visit)).FirstOrDefault(patientClass => patientClass is not null);
}

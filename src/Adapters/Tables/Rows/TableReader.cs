using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Adapters.Tables.Headers;
using Hospital.Adapters.Tables.Sources;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Reads one file's header and rows.</summary>
internal sealed class TableReader(TableOptions options, VisitIds visitIds, FileImport import)
{
    // Some visits come twice in any export. In a log, most rows belong to a visit that has others.
    private const double MinShareRepeatedInLog = 0.2;

    // Fewer may be typing errors.
    private const double MinShareSuspectToWarn = 0.2;

    public Table Read(IEnumerable<Row> allRows)
    {
        using var enumerator = allRows.GetEnumerator();
        var rows = new TableRows(enumerator);
        var candidates = rows.First.Take(HeaderSearch.RowsSearched).Select(row => row.Cells).ToList();
        var headerIndex = HeaderSearch.IndexOfBest(candidates, options.Map) ?? HeaderSearch.IndexOfFullest(candidates);
        var header = candidates.ElementAtOrDefault(headerIndex) ?? [];

        // A report may repeat its header on each page.
        bool IsData(Row row) => !row.Cells.SequenceEqual(header);

        var sample = new ColumnSample([.. rows.First.Skip(headerIndex + 1).Where(IsData)]);
        var columns = new ColumnFinder(new TableHeader(header), sample, options, import).Find();
        import.Note(columns.Describe());

        var read = ReadRows(rows.ReadFrom(headerIndex + 1).Where(IsData), columns);
        var table = new Table(columns, read, import) { Shape = ShapeOf(read, columns) };
        if (read.Count == 0)
            throw table.NothingUsableError();

        DropSuspectClasses(table);
        return table;
    }

    private DrainingList<VisitRow> ReadRows(IEnumerable<Row> rows, Columns columns)
    {
        var reader = new VisitRowReader(columns, new RowLabelReader(columns, options.Rules.Map), visitIds, import);
        var read = new DrainingList<VisitRow>();
        foreach (var row in rows)
        {
            if (reader.ReadOrReject(row) is { } visitRow)
                read.Add(visitRow);
        }

        return read;
    }

    private TableShape ShapeOf(DrainingList<VisitRow> rows, Columns columns)
    {
        if (columns.Shape == TableShape.Visits || (columns.Shape == TableShape.Log && options.NamesLog))
            return columns.Shape;

        var visits = new VisitSet(visitIds);
        var repeats = rows.ReadAll().Count(row => row.Visit != VisitIds.None && !visits.Add(row.Visit));
        var minRepeats = columns.Shape == TableShape.Log ? MinShareRepeatedInLog * rows.Count : 1;
        return repeats >= minRepeats ? columns.Shape : TableShape.Visits;
    }

    private void DropSuspectClasses(Table table)
    {
        var suspects = new ClassScreen(table.Rows, options.Rules.Site).Suspects();
        if (suspects.Count == 0)
            return;

        var pool = new RowLabelPool();
        var dropped = 0;
        for (var index = 0; index < table.Rows.Count; index++)
        {
            ref var row = ref table.Rows[index];
            if (row.Labels.Class is null || !suspects.Contains(row.Labels.Class))
                continue;

            var level = ClassScreen.SafePartOf(row.Labels.Class);
            row = row with { Labels = pool.Share(row.Labels with { Class = level }) };
            if (level is not null)
                continue;

            import.NoteAtLine(row.Line, "a class that may be free text or a name was left out, so its patient needs triage");
            dropped++;
        }

        if (dropped >= MinShareSuspectToWarn * table.Rows.Count)
        {
            import.Warn(
                $"{table.Columns.NameOf(ColumnRole.Class)} seems to hold free text or names in {MessageText.Count(dropped, "row")}; "
                + "name the right column with --map class=COLUMN, or list the classes in a site file.");
        }
    }
}

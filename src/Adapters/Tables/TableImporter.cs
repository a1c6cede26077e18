using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Tables;

/// <summary>Reads the tables among some files. Their rows become events last, since a later file may give their classes.</summary>
internal sealed class TableImporter(TableOptions options)
{
    // With no header to be found, the fullest of so many rows is taken for it.
    private const int RowsGuessedFrom = 5;

    private readonly List<VisitTable> _visitTables = [];
    private readonly List<AcuityTable> _acuityTables = [];

    public void ReadWorkbook(SourceFile file, FileImport import)
    {
        using var workbook = Workbook.Open(file, import);
        Read(workbook.Rows(options.Map), import);
    }

    public void ReadDelimitedText(SourceFile file, FileImport import) => Read(new DelimitedText(file, import).Rows(options.Map), import);

    /// <summary>Adds each visit table's events to its file's import, once every file has been read.</summary>
    public void AddEvents()
    {
        var visitIds = new VisitIdGenerator();
        var joinedRows = 0;
        foreach (var table in _visitTables)
        {
            joinedRows += table.JoinClasses(_acuityTables);
            table.AddEvents(options, visitIds);
        }

        if (_acuityTables.Count > 0 && joinedRows == 0)
        {
            throw _acuityTables[0].Import.Error(
                "it has classes and no arrival times, yet none of its visit ids is in another table; "
                + "name both columns with --map visit=COLUMN.");
        }
    }

    private static string[] GuessHeader(TableRows rows)
    {
        var candidates = rows.First.Take(RowsGuessedFrom).Select(row => row.Cells);
        return candidates.MaxBy(CountFilled) ?? [];
    }

    private static int CountFilled(string[] cells) => cells.Count(cell => cell.Length > 0);

    private void Read(IEnumerable<Row> allRows, FileImport import)
    {
        using var enumerator = allRows.GetEnumerator();
        var rows = new TableRows(enumerator);
        var headerIndex = rows.HeaderCandidates.FindIndex(row => TableHeader.IsHeader(row.Cells, options.Map));
        if (headerIndex >= 0)
        {
            ReadVisitTable(rows.First[headerIndex].Cells, rows, firstRowIndex: headerIndex + 1, import);
            return;
        }

        var acuityTable = options.HasSeveralFiles ? AcuityTable.Read(rows, options.Map, import) : null;
        if (acuityTable is not null)
            _acuityTables.Add(acuityTable);
        else
            ReadVisitTable(GuessHeader(rows), rows, firstRowIndex: 0, import);
    }

    private void ReadVisitTable(string[] header, TableRows rows, int firstRowIndex, FileImport import)
    {
        var columns = new ColumnFinder(new TableHeader(header), rows.First.Skip(firstRowIndex), options, import).Find();
        import.Note(columns.Describe());

        var reader = new VisitRowReader(columns, import);
        var visits = new List<VisitRow>();
        foreach (var row in rows.ReadFrom(firstRowIndex))
        {
            // A report may repeat its header on each page.
            if (row.Cells.SequenceEqual(header))
                continue;

            var visit = reader.ReadOrReject(row);
            if (visit is not null)
                visits.Add(visit);
        }

        _visitTables.Add(new VisitTable(visits, columns, import));
    }
}

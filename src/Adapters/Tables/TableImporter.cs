using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Headers;
using Hospital.Adapters.Tables.Rows;
using Hospital.Adapters.Tables.Sources;
using Hospital.Adapters.Tables.Stays;

namespace Hospital.Adapters.Tables;

/// <summary>Reads the tables among some files. Their rows become events last, since a later file may add to them.</summary>
internal sealed class TableImporter(TableOptions options)
{
    private List<Table> _tables = [];
    private VisitIds _visitIds = new();

    public void ReadWorkbook(SourceFile file, FileImport import)
    {
        using var workbook = Workbook.Open(file, import);
        _tables.Add(new TableReader(options, _visitIds, import).Read(workbook.Rows(options.Map)));
    }

    public void ReadDelimitedText(SourceFile file, FileImport import) =>
        _tables.Add(new TableReader(options, _visitIds, import).Read(new DelimitedText(file, import).Rows(options.Map)));

    /// <summary>Adds each table's events to its file's import, once every file has been read, and lets go of the tables.</summary>
    public void AddEvents()
    {
        if (_tables.Count == 0)
            return;

        CheckOptionsWereUsed();
        _tables = new TableJoin(_visitIds).Join(_tables);

        var generator = new VisitIdGenerator(_visitIds);
        var repeats = new RepeatedVisits(_tables, _visitIds);
        foreach (var (number, table) in _tables.Index())
            new TableConversion(table, options).AddEvents(generator, repeats, number);

        _tables = [];
        _visitIds = new VisitIds();
    }

    /// <summary>Among several files, a column that the user named may be in any.</summary>
    private void CheckOptionsWereUsed()
    {
        var import = _tables[0].Import;
        var allNames = _tables.SelectMany(table => table.Columns.Header.Names).Distinct().ToList();
        foreach (var (role, name) in options.Map.Where(named => named.Value.Length > 0))
        {
            if (_tables.TrueForAll(table => MappedColumn.Find(table.Columns.Header, name) is null))
                throw MappedColumn.NotFoundError(role, name, allNames, import);
        }

        if (options.Activities.Count > 0 && !_tables.Exists(table => table.Shape == TableShape.Log))
            throw import.Error("--activities is for a log, and no column holds activities; name it with --map activity=COLUMN.");
    }
}

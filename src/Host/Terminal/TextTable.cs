namespace Hospital.Host.Terminal;

/// <summary>A table whose cells are already formatted, for the terminal or a page.</summary>
public sealed class TextTable(params IReadOnlyList<TextColumn> columns)
{
    private readonly List<string[]> _rows = [];

    public IReadOnlyList<TextColumn> Columns => columns;

    public IReadOnlyList<string[]> Rows => _rows;

    public bool HasHeaders => columns.Any(column => column.Header.Length > 0);

    /// <summary>A table with no headers, each row of which is a name and a number.</summary>
    public static TextTable ForFigures() => new(TextColumn.Words(""), TextColumn.Numbers(""));

    public void AddRow(params string[] cells) => _rows.Add(cells);

    public TextTable FirstColumns(int count)
    {
        var table = new TextTable([.. columns.Take(count)]);
        foreach (var row in _rows)
            table.AddRow(row[..count]);

        return table;
    }
}

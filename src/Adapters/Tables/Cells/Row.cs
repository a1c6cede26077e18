namespace Hospital.Adapters.Tables.Cells;

/// <summary>A row of any kind of table, with the line on which it starts.</summary>
internal readonly record struct Row(int Line, string[] Cells)
{
    /// <summary>A cell's trimmed text; null if the value is missing, or the row ends before it.</summary>
    public string? ValueAt(int index) => index < Cells.Length ? CellParser.Value(Cells[index]) : null;
}

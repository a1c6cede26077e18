namespace Hospital.Adapters.Tables;

/// <summary>A row of any kind of table, with the line on which it starts.</summary>
internal readonly record struct Row(int Line, string[] Cells);

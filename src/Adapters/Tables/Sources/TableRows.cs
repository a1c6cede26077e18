using Hospital.Adapters.Tables.Cells;

namespace Hospital.Adapters.Tables.Sources;

/// <summary>The rows of a table that are not blank. The first few can be looked at freely, and the rest can be read once.</summary>
internal sealed class TableRows
{
    // Enough to find the header, and to sample the rows below it.
    private const int RowsLookedAhead = 1000;

    private const string DosEndOfFile = "\u001A";

    private readonly IEnumerator<Row> _rest;

    /// <param name="rows">The caller disposes it.</param>
    public TableRows(IEnumerator<Row> rows)
    {
        _rest = rows;
        First = [.. ReadRest().Take(RowsLookedAhead)];
    }

    public IReadOnlyList<Row> First { get; }

    /// <summary>All rows from one of the <see cref="First"/> on.</summary>
    public IEnumerable<Row> ReadFrom(int index) => First.Skip(index).Concat(ReadRest());

    private static bool HasValue(string cell) => CellParser.Value(cell) is not (null or DosEndOfFile);

    private IEnumerable<Row> ReadRest()
    {
        while (_rest.MoveNext())
        {
            if (Array.Exists(_rest.Current.Cells, HasValue))
                yield return _rest.Current;
        }
    }
}

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Finds the first row of each of a table's visits.</summary>
internal sealed class FirstRows
{
    private const int NoRow = -1;

    private readonly DrainingList<VisitRow> _rows;
    private readonly int[] _indexByVisit;

    public FirstRows(Table table, VisitIds visitIds)
    {
        _rows = table.Rows;
        _indexByVisit = new int[visitIds.Count];
        Array.Fill(_indexByVisit, NoRow);
        for (var index = _rows.Count - 1; index >= 0; index--)
        {
            if (_rows[index].Visit != VisitIds.None)
                _indexByVisit[_rows[index].Visit] = index;
        }
    }

    public ref VisitRow this[int visit] => ref _rows[_indexByVisit[visit]];

    public bool Has(int visit) => visit != VisitIds.None && _indexByVisit[visit] != NoRow;
}

namespace Hospital.Policies.Rosters;

/// <summary>The assignment problem, by the Hungarian method in cubic time.</summary>
/// <remarks>
/// Rows are added one at a time. Each finds the cheapest path to a free column through columns that are taken,
/// and the rows on that path move along it. Prices on the rows and columns keep every step's cost from being negative.
/// </remarks>
internal sealed class AssignmentSolver
{
    private const int None = -1;

    private readonly long[,] _costs;
    private readonly int _size;
    private readonly long[] _rowPrices;

    // By column, with one extra at the end that holds the row that is being added.
    private readonly int[] _rowOf;
    private readonly long[] _columnPrices;
    private readonly long[] _slack;
    private readonly int[] _cameFrom;
    private readonly bool[] _reached;

    private AssignmentSolver(long[,] costs)
    {
        _costs = costs;
        _size = costs.GetLength(0);
        _rowPrices = new long[_size];
        _rowOf = [.. Enumerable.Repeat(None, _size + 1)];
        _columnPrices = new long[_size + 1];
        _slack = new long[_size + 1];
        _cameFrom = new int[_size + 1];
        _reached = new bool[_size + 1];
    }

    private int ExtraColumn => _size;

    /// <summary>For each column of a square table of costs, its row in a one-to-one matching of least total cost.</summary>
    public static int[] Cheapest(long[,] costs)
    {
        var solver = new AssignmentSolver(costs);
        for (var row = 0; row < solver._size; row++)
            solver.AddRow(row);

        return solver._rowOf[..solver._size];
    }

    private void AddRow(int row)
    {
        Array.Fill(_slack, long.MaxValue);
        Array.Clear(_reached);
        _rowOf[ExtraColumn] = row;

        var column = ExtraColumn;
        while (_rowOf[column] != None)
        {
            _reached[column] = true;
            column = NearestColumnAfterReaching(column);
            AdjustPrices(_slack[column]);
        }

        while (column != ExtraColumn)
        {
            var previous = _cameFrom[column];
            _rowOf[column] = _rowOf[previous];
            column = previous;
        }
    }

    /// <summary>Notes the shorter paths that lead through a column's row, and returns the nearest column that is not yet reached.</summary>
    private int NearestColumnAfterReaching(int reachedColumn)
    {
        var row = _rowOf[reachedColumn];
        var nearest = None;
        for (var column = 0; column < _size; column++)
        {
            if (_reached[column])
                continue;

            var reducedCost = _costs[row, column] - _rowPrices[row] - _columnPrices[column];
            if (reducedCost < _slack[column])
            {
                _slack[column] = reducedCost;
                _cameFrom[column] = reachedColumn;
            }

            if (nearest == None || _slack[column] < _slack[nearest])
                nearest = column;
        }

        return nearest;
    }

    private void AdjustPrices(long amount)
    {
        for (var column = 0; column <= ExtraColumn; column++)
        {
            if (_reached[column])
            {
                _rowPrices[_rowOf[column]] += amount;
                _columnPrices[column] -= amount;
            }
            else
            {
                _slack[column] -= amount;
            }
        }
    }
}

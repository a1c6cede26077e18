using System.Buffers;
using Hospital.Policies.Capacity;

namespace Hospital.Policies.Priority;

/// <summary>Finds the set of patients that is worth most within so many beds and parts of a nurse, by dynamic programming.</summary>
/// <remarks>
/// The table has a row for each number of beds and a column for each number of parts, and a cell holds the best set within those.
/// It is rented from a pool, because the simulator solves one at nearly every event.
/// </remarks>
internal readonly ref struct PatientKnapsack
{
    private const int MaxCells = 1 << 22;

    private readonly Cell[] _rented;
    private readonly Span<Cell> _cells;
    private readonly int _columns;
    private readonly int _rowsPerPatient;

    /// <param name="beds">Null where beds cannot run out, which leaves the table one row.</param>
    /// <param name="parts">The parts of a nurse that there are to fill.</param>
    public PatientKnapsack(int? beds, long parts)
    {
        var rows = 1 + (beds ?? 0);
        var columns = 1 + parts;
        if (rows * columns > MaxCells)
            throw new InvalidOperationException("The nurse ratios are too fine to pack exactly.");

        _columns = (int)columns;
        _rowsPerPatient = beds is null ? 0 : 1;
        _rented = ArrayPool<Cell>.Shared.Rent(rows * _columns);
        _cells = _rented.AsSpan(0, rows * _columns);
        _cells.Clear();
    }

    /// <summary>The classes with a patient in the best set of those offered so far.</summary>
    public IndexSet BestClasses => _cells[^1].Classes;

    /// <summary>Lets the best set take any number of a class's waiting patients. Call it once for each class.</summary>
    public void Offer(int patientClass, int waiting, int partsEach, double worthEach)
    {
        var cells = _cells;
        var cellsPerPatient = (_rowsPerPatient * _columns) + partsEach;

        // From the last cell down, so that each reads only cells that do not hold this class yet.
        for (var cell = cells.Length - 1; cell > 0; cell--)
        {
            var (row, column) = Math.DivRem(cell, _columns);
            for (var taken = 1; taken <= waiting; taken++)
            {
                if (taken * _rowsPerPatient > row || taken * partsEach > column)
                    break;

                var rest = cells[cell - (taken * cellsPerPatient)];
                var worth = rest.Worth + (taken * worthEach);
                if (worth > cells[cell].Worth)
                    cells[cell] = new Cell(worth, rest.Classes.With(patientClass));
            }
        }
    }

    public void Dispose() => ArrayPool<Cell>.Shared.Return(_rented);

    private readonly record struct Cell(double Worth, IndexSet Classes);
}

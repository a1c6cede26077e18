using Hospital.Adapters.Tables.Rows;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>Gathers the rows of each visit of a log or a table of moves, wherever they are in the file.</summary>
internal static class RowsByVisit
{
    /// <summary>Each visit's rows in the order of their times, each as a stay from its own start to its own end.</summary>
    public static IEnumerable<List<Stay>> Take(Table table, StayTimeResolver times)
    {
        var visits = table.Rows.ReadAll().Select(row => row.Visit).ToArray();
        var indexes = Enumerable.Range(0, visits.Length).ToArray();
        Array.Sort(visits, indexes);

        var steps = new List<Stay>();
        for (var position = 0; position < visits.Length; position++)
        {
            var row = table.Rows.Take(indexes[position]);
            if (row.Visit == VisitIds.None)
                table.Import.Reject(row.Line, $"{table.Columns.NameOf(ColumnRole.Visit)} is empty.");
            else if (times.ResolveOrReject(row) is { } step)
                steps.Add(step);

            var isLastOfVisit = position + 1 == visits.Length || visits[position + 1] != row.Visit;
            if (!isLastOfVisit || steps.Count == 0)
                continue;

            yield return [.. steps.OrderBy(step => step.Arrival).ThenBy(step => step.Line)];
            steps.Clear();
        }
    }
}

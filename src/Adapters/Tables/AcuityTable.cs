using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Tables;

/// <summary>A second table that gives each visit's class, and shares only the visit's id with the first.</summary>
internal static class AcuityTable
{
    /// <summary>
    /// Null unless some row near the top names both columns. Where a visit has several rows, the last with a class holds.
    /// </summary>
    public static Dictionary<string, string>? Read(List<Row> start, IEnumerable<Row> rest, FileImport found)
    {
        foreach (var (above, row) in start.Take(VisitTable.MostRowsAboveHeader + 1).Index())
        {
            if (Columns.OfAcuity(row.Cells, found.Options.Map) is not { } columns)
                continue;

            var classes = new Dictionary<string, string>();
            foreach (var each in start.Skip(above + 1).Concat(rest))
            {
                if (columns.Read(each, ColumnRole.Visit) is { } visit && columns.Read(each, ColumnRole.Class) is { } label && FeedRules.IsFit(label))
                    classes[CellParser.WithoutZeroFraction(visit)] = CellParser.WithoutZeroFraction(label);
            }

            found.Note($"{columns} It gives the class of {classes.Count:N0} visits.");
            return classes;
        }

        return null;
    }
}

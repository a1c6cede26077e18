using Hospital.Adapters.Tables.Headers;
using NodaTime;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Joins each table that only adds to another's visits, such as their classes, times or outcomes, by the visit id.</summary>
internal sealed class TableJoin(VisitIds visitIds)
{
    /// <returns>The tables that have visits of their own.</returns>
    public List<Table> Join(List<Table> tables)
    {
        // The sort is stable, so of two that are alike the first holds the visits.
        var fullestFirst = tables.OrderByDescending(Fullness).ToList();
        var additions = new List<Table>();
        foreach (var (index, table) in fullestFirst.Index())
        {
            var fuller = fullestFirst.Take(index).Except(additions);
            if (!table.Columns.Has(ColumnRole.Arrival) || fuller.Any(other => AddsTo(table, other)))
                additions.Add(table);
        }

        var ownTables = tables.Except(additions).ToList();
        foreach (var addition in tables.Intersect(additions))
            new TableAddition(addition, visitIds).AddTo(ownTables);

        return ownTables;
    }

    private static int Fullness(Table table)
    {
        var columns = table.Columns;
        if (!columns.Has(ColumnRole.Arrival))
            return 0;
        if (columns.ArrivalKind != ArrivalKind.Named && table.Shape == TableShape.Visits)
            return columns.Has(ColumnRole.Departure) ? 2 : 1;

        return columns.Has(ColumnRole.Departure) ? 4 : 3;
    }

    /// <summary>A ward's stays have the ids of the ED visits that came before them.</summary>
    private static bool MayHaveOwnStays(Columns columns, Columns fuller) =>
        columns.ArrivalKind == ArrivalKind.Named
        || (columns.Has(ColumnRole.Departure) && (columns.Has(ColumnRole.Unit) || fuller.Has(ColumnRole.Departure)));

    private static int MinuteOfArrival(VisitRow row) => row.Arrival.MillisecondOfDay / NodaConstants.MillisecondsPerMinute;

    /// <summary>Two months' exports may both number their rows from 1, so ids alone do not show that the visits are the same.</summary>
    private bool AddsTo(Table table, Table fuller)
    {
        if (table.Shape != TableShape.Visits || table.Columns.Roles.SequenceEqual(fuller.Columns.Roles))
            return false;

        var others = new FirstRows(fuller, visitIds);
        var shared = table.Rows.ReadAll().Where(row => others.Has(row.Visit));
        var same = MayHaveOwnStays(table.Columns, fuller.Columns)
            ? shared.Where(row => MinuteOfArrival(row) == MinuteOfArrival(others[row.Visit]))
            : shared;
        return 2 * same.Count() > Math.Min(table.Rows.Count, fuller.Rows.Count);
    }
}

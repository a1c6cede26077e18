using Hospital.Adapters.Tables.Headers;
using NodaTime;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Joins each table that only adds to another's visits, such as their classes, times or outcomes, by the visit id.</summary>
internal sealed class TableJoin(VisitIds visitIds)
{
    private const int NoRow = -1;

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
            Add(addition, ownTables);

        return ownTables;
    }

    private static int Fullness(Table table)
    {
        var columns = table.Columns;
        if (!columns.Has(ColumnRole.Arrival))
            return 0;
        if (columns.ArrivalIsGuessed && table.Shape == TableShape.Visits)
            return columns.Has(ColumnRole.Departure) ? 2 : 1;

        return columns.Has(ColumnRole.Departure) ? 4 : 3;
    }

    private static int MinuteOfArrival(VisitRow row) => row.Arrival.MillisecondOfDay / NodaConstants.MillisecondsPerMinute;

    private static VisitRow Merge(VisitRow row, VisitRow other, RowLabels labels) => row with
    {
        Labels = labels,
        Triage = row.Triage.Or(other.Triage),
        Admission = row.Admission.Or(other.Admission),
        Request = row.Request.Or(other.Request),
        Departure = row.Departure.Or(other.Departure),
    };

    /// <summary>Two months' exports may both number their rows from 1, so ids alone do not show that the visits are the same.</summary>
    private bool AddsTo(Table table, Table fuller)
    {
        if (table.Shape != TableShape.Visits || table.Columns.Roles.SequenceEqual(fuller.Columns.Roles))
            return false;

        var rowByVisit = IndexByVisit(fuller);
        var shared = table.Rows.ReadAll().Where(row => row.Visit != VisitIds.None && rowByVisit[row.Visit] != NoRow);
        var same = table.Columns.ArrivalIsGuessed
            ? shared
            : shared.Where(row => MinuteOfArrival(row) == MinuteOfArrival(fuller.Rows[rowByVisit[row.Visit]]));
        return 2 * same.Count() > Math.Min(table.Rows.Count, fuller.Rows.Count);
    }

    /// <summary>Of each visit's first row.</summary>
    private int[] IndexByVisit(Table table)
    {
        var rowByVisit = new int[visitIds.Count];
        Array.Fill(rowByVisit, NoRow);
        for (var index = table.Rows.Count - 1; index >= 0; index--)
        {
            if (table.Rows[index].Visit != VisitIds.None)
                rowByVisit[table.Rows[index].Visit] = index;
        }

        return rowByVisit;
    }

    private void Add(Table addition, List<Table> tables)
    {
        var pool = new RowLabelPool();
        var rowByVisit = IndexByVisit(addition);
        MergeRowsOfEachVisit(addition, rowByVisit, pool);

        var joinedInAll = 0;
        foreach (var table in tables)
        {
            var joined = 0;
            for (var index = 0; index < table.Rows.Count; index++)
            {
                ref var row = ref table.Rows[index];
                if (row.Visit == VisitIds.None || rowByVisit[row.Visit] == NoRow)
                    continue;

                var other = addition.Rows[rowByVisit[row.Visit]];
                row = Merge(row, other, pool.Share(row.Labels.Or(other.Labels)));
                joined++;
            }

            if (joined > 0)
                AdoptColumns(table, addition.Columns, joined);

            joinedInAll += joined;
        }

        if (joinedInAll == 0)
        {
            throw addition.Import.Error(
                "it has no arrival times, yet none of its visit ids is in another table; "
                + "name both tables' ids with --map visit=COLUMN, or its arrivals with --map arrival=COLUMN.");
        }
    }

    /// <summary>Into the visit's first row: the first of each time holds, and the last class.</summary>
    private static void MergeRowsOfEachVisit(Table addition, int[] rowByVisit, RowLabelPool pool)
    {
        foreach (var row in addition.Rows.ReadAll().Where(row => row.Visit != VisitIds.None))
        {
            ref var first = ref addition.Rows[rowByVisit[row.Visit]];
            first = Merge(first, row, pool.Share(row.Labels.Or(first.Labels)));
        }
    }

    private static void AdoptColumns(Table table, Columns added, int joined)
    {
        var roles = added.Roles.Where(role => role is not (ColumnRole.Visit or ColumnRole.Arrival)).ToList();
        foreach (var role in roles)
            table.Columns[role] ??= added[role];

        var names = string.Join(", ", roles.Select(Columns.RoleName).DefaultIfEmpty("nothing new"));
        var note = $"{joined:N0} of {table.Rows.Count:N0} rows are also in another file, which gives {names}.";
        if (2 * joined < table.Rows.Count && added.Has(ColumnRole.Class))
            table.Import.Warn($"only {note} Check that both have the same ids, or name them with --map visit=COLUMN.");
        else
            table.Import.Note(note);
    }
}

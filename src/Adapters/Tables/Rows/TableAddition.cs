using Hospital.Adapters.Tables.Headers;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Fills in what other tables' rows lack, from a table about the same visits.</summary>
internal sealed class TableAddition(Table addition, VisitIds visitIds)
{
    private readonly FirstRows _added = new(addition, visitIds);
    private readonly RowLabelPool _labels = new();

    public void AddTo(List<Table> tables)
    {
        if (addition.Columns.Has(ColumnRole.Arrival))
            addition.Import.Note("its visits are those of another file, whose arrivals hold.");
        if (addition.Columns.ArrivalKind == ArrivalKind.Admission)
            MoveAdmissionToItsStep();

        MergeRowsOfEachVisit();
        var joined = 0;
        foreach (var table in tables)
            joined += AddTo(table);

        if (joined == 0)
        {
            throw addition.Import.Error(
                "it has no arrival times, yet none of its visit ids is in another table; "
                + "name both tables' ids with --map visit=COLUMN, or its arrivals with --map arrival=COLUMN.");
        }
    }

    private static VisitRow Merge(VisitRow row, VisitRow other, RowLabels labels) => row with
    {
        Labels = labels,
        Triage = row.Triage.Or(other.Triage),
        Admission = row.Admission.Or(other.Admission),
        Request = row.Request.Or(other.Request),
        Departure = row.Departure.Or(other.Departure),
    };

    /// <summary>Beside another table's arrival, an admission is a later step: the bed if so named, and else a request.</summary>
    private void MoveAdmissionToItsStep()
    {
        var admit = addition.Columns[ColumnRole.Arrival]!;
        var role = AdmitColumn.HasRolesOwnName(admit) ? ColumnRole.Admission : ColumnRole.Request;
        if (addition.Columns.Has(role))
            return;

        addition.Columns[role] = admit;
        for (var index = 0; index < addition.Rows.Count; index++)
        {
            ref var row = ref addition.Rows[index];
            row = role == ColumnRole.Admission ? row with { Admission = row.Arrival } : row with { Request = row.Arrival };
        }
    }

    /// <summary>Into the visit's first row: the first of each time holds, and the last class.</summary>
    private void MergeRowsOfEachVisit()
    {
        foreach (var row in addition.Rows.ReadAll().Where(row => _added.Has(row.Visit)))
        {
            ref var first = ref _added[row.Visit];
            first = Merge(first, row, _labels.Share(row.Labels.Or(first.Labels)));
        }
    }

    /// <returns>How many of its rows were added to.</returns>
    private int AddTo(Table table)
    {
        var joined = 0;
        for (var index = 0; index < table.Rows.Count; index++)
        {
            ref var row = ref table.Rows[index];
            if (!_added.Has(row.Visit))
                continue;

            var other = _added[row.Visit];
            row = Merge(row, other, _labels.Share(row.Labels.Or(other.Labels)));
            joined++;
        }

        if (joined > 0)
            AddColumnsTo(table, joined);

        return joined;
    }

    private void AddColumnsTo(Table table, int joined)
    {
        var roles = addition.Columns.Roles.Except([ColumnRole.Visit, ColumnRole.Arrival, ColumnRole.Activity]).ToList();

        // A ward that only some visits have is the one that they went on to.
        if (table.Rows.ReadAll().Any(row => row.Labels.Unit is null))
            roles.Remove(ColumnRole.Unit);

        foreach (var role in roles)
            table.Columns[role] ??= addition.Columns[role];

        var names = string.Join(", ", roles.Select(Columns.RoleName).DefaultIfEmpty("nothing new"));
        var note = $"{joined:N0} of {table.Rows.Count:N0} rows are also in another file, which gives {names}.";
        if (2 * joined < table.Rows.Count && roles.Contains(ColumnRole.Class))
            table.Import.Warn($"only {note} Check that both have the same ids, or name them with --map visit=COLUMN.");
        else
            table.Import.Note(note);
    }
}

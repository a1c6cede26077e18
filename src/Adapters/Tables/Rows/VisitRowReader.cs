using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Adapters.Tables.Headers;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Reads the cells of a table's rows, and rejects a row that cannot be used.</summary>
internal sealed class VisitRowReader(Columns columns, RowLabelReader labelReader, VisitIds visitIds, FileImport import)
{
    private const string TotalsCause = "it is a row of totals.";

    // Such as "Grand total:". Anything longer is taken for an id.
    private const int MaxTotalsLabelLength = 12;

    private static readonly ColumnRole[] TimeRoles = [ColumnRole.Arrival, ColumnRole.Triage, ColumnRole.Admission, ColumnRole.Departure];

    private readonly TimeCellReader _timeReader = new();

    // The present row's times, by role.
    private readonly TimeCell[] _times = new TimeCell[Enum.GetValues<ColumnRole>().Length];

    /// <returns>Null for a row that was rejected.</returns>
    public VisitRow? ReadOrReject(Row row)
    {
        var id = columns.Read(row, ColumnRole.Visit);
        if ((FaultInLength(row) ?? ReadTimes(row) ?? FaultInArrival() ?? FaultInNames(row, id)) is { } fault)
        {
            Reject(row, fault);
            return null;
        }

        if (columns.EndsBefore(row, ColumnRole.Departure))
            import.NoteAtLine(row.Line, "a row ends before its departure column, and was taken as a stay still open");

        var visit = id is null ? VisitIds.None : visitIds.NumberOf(FeedText.InPlainDigits(id));
        return new VisitRow(row.Line, visit, labelReader.Read(row))
        {
            Arrival = TimeOf(ColumnRole.Arrival),
            Triage = TimeOf(ColumnRole.Triage),
            Admission = TimeOf(ColumnRole.Admission),
            Request = ReadRequest(row),
            Departure = TimeOf(ColumnRole.Departure).Or(ReadDepartureDate(row)),
        };
    }

    private static bool IsInvalid(string? name) =>
        name is not null && (name.Length > JsonCursor.MaxTextLength || FeedText.HasControlCharacter(name));

    private ref TimeCell TimeOf(ColumnRole role) => ref _times[(int)role];

    private string? FaultInLength(Row row)
    {
        if (row.Cells.Length <= columns.Count || row.Cells.Skip(columns.Count).All(cell => CellParser.Value(cell) is null))
            return null;

        return $"it has {row.Cells.Length} cells, and the header has {columns.Count}; a value with a separator in it needs quotes.";
    }

    /// <returns>The fault, if one of them is no time.</returns>
    private string? ReadTimes(Row row)
    {
        foreach (var role in TimeRoles)
        {
            if (columns[role] is not { } column)
                continue;
            if (column.ReadTime(row, _timeReader) is not { } time)
                return DescribeBadTime(row, role, column);

            TimeOf(role) = time;
        }

        // A log may give only the end of an activity that takes no time.
        if (columns.Shape == TableShape.Log && TimeOf(ColumnRole.Arrival).IsMissing)
            TimeOf(ColumnRole.Arrival) = TimeOf(ColumnRole.Departure);

        return null;
    }

    private string DescribeBadTime(Row row, ColumnRole role, Column column)
    {
        var text = $"{column.Date?.Read(row)} {column.Read(row)}".Trim();
        var expected = column.Form == TimeForm.Elapsed ? "a length of time" : "a date and time";
        return $"{columns.NameOf(role)} is {CellParser.DescribeBadTime(text)}, which is not {expected}.";
    }

    private string? FaultInArrival()
    {
        if (!columns.Has(ColumnRole.Arrival) || TimeOf(ColumnRole.Arrival).HasDate)
            return null;

        return $"{columns.NameOf(ColumnRole.Arrival)} {(TimeOf(ColumnRole.Arrival).IsMissing ? "is empty" : "has no date")}.";
    }

    private string? FaultInNames(Row row, string? id)
    {
        if (id is { Length: <= MaxTotalsLabelLength } && !id.AsSpan().ContainsAnyInRange('0', '9') && CellParser.MeansTotal(id))
            return TotalsCause;
        if (IsInvalid(id) || IsInvalid(columns.Read(row, ColumnRole.Unit)) || IsInvalid(columns.Read(row, ColumnRole.Area)))
            return $"an id or a name is over {JsonCursor.MaxTextLength} characters, or holds a control character.";

        return null;
    }

    /// <summary>A date with no time still shows that the patient left, unless its column is the arrival's too.</summary>
    private TimeCell ReadDepartureDate(Row row)
    {
        if (!TimeOf(ColumnRole.Departure).IsMissing || columns[ColumnRole.Departure]?.Date is not { } date)
            return TimeCell.Missing;

        var isArrivalsToo = columns[ColumnRole.Arrival] is { } arrival && arrival.Indexes[0] == date.Index;
        return isArrivalsToo ? TimeCell.Missing : new TimeCell(date.ReadTime(row, _timeReader)?.Date, clock: null);
    }

    /// <summary>A visit is not lost for a bad time of request, which only tells how much of its stay was boarding.</summary>
    private TimeCell ReadRequest(Row row)
    {
        if (columns[ColumnRole.Request] is not { } column)
            return TimeCell.Missing;
        if (column.ReadTime(row, _timeReader) is { } time && (time.HasClock || !time.HasDate))
            return time;

        import.NoteAtLine(row.Line, "a bed request has no readable time of day, so its visit counts as not having boarded");
        return TimeCell.Missing;
    }

    /// <summary>A row of totals fails in all sorts of ways, and is named for what it is.</summary>
    private void Reject(Row row, string cause)
    {
        var firstValue = row.Cells.Select(CellParser.Value).FirstOrDefault(value => value is not null);
        var isTotals = firstValue is not null && CellParser.MeansTotal(firstValue);
        import.Reject(row.Line, isTotals ? TotalsCause : cause);
    }
}

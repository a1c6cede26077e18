using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>Finds the column of arrivals, and refuses one that cannot hold dates.</summary>
internal sealed class ArrivalColumnFinder(TableHeader header, ColumnSample sample, Columns columns, TimeColumnSearch search)
{
    private const int MaxNamesListed = 40;

    // A cell with more may be a record number or a birth date, which a message must not quote.
    private const int MaxDigitsInName = 3;

    // An admission that more rows lack is not what starts each of them.
    private const double MinShareAdmitted = 0.6;

    // A row of totals may hold any number.
    private const double MaxShareOutsideCalendar = 0.1;

    /// <summary>By its usual names; else a ward's admission; else a time whose name says no more than that.</summary>
    public void Assign()
    {
        if (FindNamed() is { } named)
            Assign(named, ArrivalKind.Named);
        else if (FindAdmission() is { } admission)
            Assign(admission, ArrivalKind.Admission);
        else if (FindHinted() is { } hinted)
            Assign(hinted, ArrivalKind.Named);
        else if (Dated(TimeColumnNames.AnyTime).FirstOrDefault(search.HasTimeOfDay) is { } anyTime)
            Assign(anyTime, ArrivalKind.AnyTime);
    }

    /// <summary>For a table that stands alone. Where only the taking of a bed is timed, its patients are in one from the start.</summary>
    public void AssignLastResort(FileImport import)
    {
        var admission = columns[ColumnRole.Admission] ?? search.Best(TimeColumnNames.Seen);
        if (admission is null or { Form: TimeForm.Elapsed })
        {
            columns[ColumnRole.Arrival] = search.Best(TimeColumnNames.Admit) ?? Dated(TimeColumnNames.AnyTime).FirstOrDefault();
            return;
        }

        columns[ColumnRole.Arrival] = search.WithDayOfVisit(search.AsClockTime(admission));
        columns[ColumnRole.Admission] = null;
        import.Warn($"no arrival was found, so visits start at {columns.NameOf(ColumnRole.Arrival)}; name it with --map arrival=COLUMN.");
    }

    /// <summary>Hours since the start of a simulation or a study can lie in the range of a spreadsheet's dates.</summary>
    public void CheckNumbersAreDates(FileImport import)
    {
        if (columns[ColumnRole.Arrival] is not { Date: null } arrival || !sample.HoldsNumbers(arrival))
            return;

        var numbered = sample.Rows.Where(row => arrival.Read(row) is { } text && CellParser.Number(text) > 0).ToList();
        var outsideCalendar = numbered.Count(row => !sample.TimeIn(row, arrival).HasDate && !IsTotals(row));
        var isNamedElapsed = ElapsedUnit.InName(arrival.Header) is { } unit && unit != ElapsedUnit.Days;
        if (isNamedElapsed || outsideCalendar > MaxShareOutsideCalendar * numbered.Count)
        {
            throw import.Error(
                $"{columns.NameOf(ColumnRole.Arrival)} holds numbers that are not dates, such as elapsed hours or times of day, "
                + "so it cannot be the arrival; export dates and times, or name them with --map arrival=COLUMN or arrival=DATE+TIME.");
        }

        columns.ArrivalsAreSerials = ColumnSample.Most(sample.Values(arrival), text => SpreadsheetSerial.ParseDateTime(text) is not null);
    }

    public InvalidInputException NotFoundError(FileImport import)
    {
        var cause = "no column holds the arrival time; name it with --map arrival=COLUMN. "
            + $"The table starts with {MessageText.Count(header.Names.Length, "column")}";
        if (TableHeader.HoldsTime(header.Names) || header.Names.Any(HoldsLongNumber))
            return import.Error($"{cause}, and seems to have no header.");

        var names = header.Names.Take(MaxNamesListed).Select(MessageText.Quote);
        return import.Error($"{cause}: {string.Join(", ", names)}.");
    }

    private static bool HoldsLongNumber(string cell) => cell.Count(char.IsAsciiDigit) > MaxDigitsInName;

    private static bool IsTotals(Row row) => row.Cells.Any(CellParser.MeansTotal);

    private void Assign(Column arrival, ArrivalKind kind)
    {
        // As in arrival_date beside a plain time.
        var withTimeOfDay = Dated(TimeColumnNames.AnyTime).FirstOrDefault(column => column.Date == arrival);
        columns[ColumnRole.Arrival] = withTimeOfDay ?? arrival;
        columns.ArrivalKind = kind;
    }

    /// <summary>One whose values are no times is taken if there is no other, so that a message can say what is wrong.</summary>
    private Column? FindNamed()
    {
        var best = Dated(TimeColumnNames.Arrival).FirstOrDefault() ?? search.Best(TimeColumnNames.Arrival);
        if (best is not null || Dated(TimeColumnNames.Admit).Any())
            return best;

        var named = header.FindAll(TimeColumnNames.Arrival).Where(columns.IsFree);
        return named.FirstOrDefault(column => !TimeColumnNames.SoundsElapsed(column.Header) && !sample.HoldsFlags(column));
    }

    private Column? FindAdmission() =>
        Dated(TimeColumnNames.Admit).FirstOrDefault(column => sample.ShareWithTime(column) > MinShareAdmitted);

    private Column? FindHinted() =>
        search.Hinted(ColumnKeywords.Arrival()).Select(search.WithDayOfVisit)
            .FirstOrDefault(column => sample.DetailOf(column) == TimeDetail.Whole);

    /// <summary>The columns of such a name that give a date, alone or with another.</summary>
    private IEnumerable<Column> Dated(NamePattern names)
    {
        var numbers = header.FindAll(names).Where(column => columns.IsFree(column) && MayBeTimeOfDay(column));
        var candidates = search.Candidates(names).Concat(numbers).Select(search.WithDayOfVisit);
        var dated = candidates.Where(column => sample.DetailOf(column) is TimeDetail.Whole or TimeDetail.DateAndHour or TimeDetail.Date);
        return dated.OrderBy(sample.DetailOf);
    }

    private bool MayBeTimeOfDay(Column column) =>
        sample.HoldsNumbers(column) && !sample.HoldsFlags(column) && !TimeColumnNames.SoundsElapsed(column.Header)
        && CellParser.Normalise(column.Header).Contains("time", StringComparison.Ordinal);
}

using System.Text.RegularExpressions;
using Hospital.Adapters.Tables.Cells;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>Looks among the columns that have no role yet for one of times, and works out how it writes them.</summary>
internal sealed class TimeColumnSearch(TableHeader header, ColumnSample sample, Columns columns)
{
    // A better name does not make up for being empty much more often than another column.
    private const double MinShareOfFullest = 0.5;

    /// <summary>Those with a time of day first, and then by their names.</summary>
    public List<Column> Candidates(NamePattern names)
    {
        var candidates = header.FindAll(names).Where(columns.IsFree).Select(AsClockTime)
            .Where(column => sample.DetailOf(column) != TimeDetail.NotTime)
            .OrderBy(column => Math.Max((int)sample.DetailOf(column), (int)TimeDetail.TimeOfDay))
            .ThenBy(column => header.RankOf(column, names))
            .ThenBy(sample.DetailOf)
            .ToList();
        if (candidates.Count <= 1)
            return candidates;

        var alike = candidates.Where(column => HasTimeOfDay(column) == HasTimeOfDay(candidates[0]));
        var fullest = alike.Max(sample.ShareWithTime);
        return candidates.FindAll(column => sample.ShareWithTime(column) >= MinShareOfFullest * fullest);
    }

    public Column? Best(NamePattern names) => Candidates(names).FirstOrDefault();

    /// <summary>The columns of times of day whose names hint at a role.</summary>
    public IEnumerable<Column> Hinted(Regex keywords) => header.FindAll(keywords)
        .Where(column => columns.IsFree(column) && !TimeColumnNames.SoundsElapsed(column.Header))
        .Select(AsClockTime)
        .Where(HasTimeOfDay);

    /// <summary>Any column of dates with their times of day.</summary>
    public Column? AnyWhole() =>
        header.Columns.Where(column => columns.IsFree(column) && !sample.HoldsNumbers(column))
            .FirstOrDefault(column => sample.DetailOf(column) == TimeDetail.Whole);

    /// <summary>A column of lengths of time. Plain numbers are none, unless the name gives their unit.</summary>
    public Column? BestElapsed(NamePattern names) =>
        header.FindAll(names).Where(columns.IsFree).Select(AsElapsed).FirstOrDefault(sample.HoldsTimes);

    public bool HasTimeOfDay(Column column) => sample.DetailOf(column) <= TimeDetail.TimeOfDay;

    /// <summary>For a step after the arrival that the user has named.</summary>
    public Column AsClockOrElapsed(Column column)
    {
        if (column.Form == TimeForm.Elapsed)
            return AsElapsed(column);

        var clockTime = AsClockTime(column);
        if (clockTime.Date is not null)
            return clockTime;

        var elapsed = AsElapsed(column);
        var isCountOfUnit = elapsed.Unit is not null && sample.HoldsNumbers(column);
        var hasDates = sample.DetailOf(column) is TimeDetail.Whole or TimeDetail.Date;
        var isNamedElapsed = TimeColumnNames.SoundsElapsed(column.Header) && !hasDates;
        var isOnlyElapsed = !sample.HoldsTimes(clockTime) && sample.HoldsTimes(elapsed);
        return isCountOfUnit || isNamedElapsed || isOnlyElapsed ? elapsed : clockTime;
    }

    /// <summary>Gives a column of times of day its column of dates, and says what a plain number in it means.</summary>
    public Column AsClockTime(Column column)
    {
        if (column.Date is null && header.DateNamedLike(column) is { } date && CanBeDateOf(column, date))
            return WithDate(column, date);
        if (column.Date is not null)
            return WithDate(column, column.Date);

        // An export writes all its times of day alike.
        if (columns[ColumnRole.Arrival] is not { Form: TimeForm.Hhmm or TimeForm.Hhmmss } arrival || !sample.HoldsNumbers(arrival))
            return column;

        // Levels and counts of minutes are numbers too.
        var alike = column with { Form = arrival.Form };
        var isNamedTime = CellParser.Normalise(column.Header).Contains("time", StringComparison.Ordinal);
        var isAlike = isNamedTime && FormOf(column) == arrival.Form;
        return isAlike && sample.LiesBetween(alike, arrival, first: null, columns[ColumnRole.Departure]) ? alike : column;
    }

    /// <summary>An arrival needs a date, which may be in a column of the whole visit.</summary>
    public Column WithDayOfVisit(Column arrival)
    {
        if (arrival.Date is not null || sample.DetailOf(arrival) is not (TimeDetail.TimeOfDay or TimeDetail.NotTime))
            return arrival;

        var days = header.FindAll(TimeColumnNames.Arrival).Concat(header.FindAll(TimeColumnNames.Day));
        var day = days.FirstOrDefault(column => sample.DetailOf(column) == TimeDetail.Date);
        return day is null ? arrival : WithDate(arrival, day);
    }

    private Column AsElapsed(Column column) => column with
    {
        Form = TimeForm.Elapsed,
        Unit = column.Unit ?? ElapsedUnit.InName(column.Header),
        HasPointForThousands = ElapsedTime.UsePointForThousands(sample.Values(column)),
    };

    // Beside a date that has its own time of day, a number is more likely a count of minutes.
    private bool CanBeDateOf(Column column, Column date) => sample.DetailOf(date) switch
    {
        TimeDetail.Date or TimeDetail.Empty => true,
        TimeDetail.Whole => sample.DetailOf(column) != TimeDetail.NotTime,
        _ => sample.DetailOf(column) == TimeDetail.TimeOfDay,
    };

    private Column WithDate(Column column, Column date) => column with { Date = date, Form = FormOf(column) };

    private TimeForm FormOf(Column column) =>
        ClockNumber.FormOf(sample.Values(column), isNamedHour: CellParser.Words(column.Header).Any(word => word is "hour" or "hr"));
}

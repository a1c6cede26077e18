using Hospital.Adapters.Tables.Cells;
using NodaTime;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>A table's first rows, by which a column is judged: its name alone proves little.</summary>
/// <remarks>It goes by most values, not all: a broken row is reported by its line later.</remarks>
internal sealed class ColumnSample(IReadOnlyList<Row> rows)
{
    private readonly TimeCellReader _reader = new();
    private readonly Dictionary<Column, TimeDetail> _details = [];

    public IReadOnlyList<Row> Rows => rows;

    /// <summary>Whether something holds for more than half of the items; false if there are none.</summary>
    public static bool Most<T>(IEnumerable<T> items, Func<T, bool> holds) => Share(items, holds) > 0.5;

    /// <summary>0 if there are no items.</summary>
    public static double Share<T>(IEnumerable<T> items, Func<T, bool> holds) =>
        items.Select(item => holds(item) ? 1.0 : 0.0).DefaultIfEmpty().Average();

    public List<string> Values(Column column) => [.. rows.Select(column.Read).OfType<string>()];

    public bool HoldsNumbers(Column column) => Most(Values(column), value => CellParser.Number(value.TrimStart('-')) is not null);

    public bool HoldsFlags(Column column) => Most(Values(column), value => CellParser.YesOrNo(value) is not null);

    public bool HoldsTimes(Column column) => DetailOf(column) < TimeDetail.Empty;

    public bool HasRepeats(Column column)
    {
        var values = Values(column);
        return values.Distinct().Count() < values.Count;
    }

    /// <summary>Missing where the cell holds no time.</summary>
    public TimeCell TimeIn(Row row, Column column) => column.ReadTime(row, _reader) ?? TimeCell.Missing;

    public double ShareWithTime(Column column) => Share(rows, row => !TimeIn(row, column).IsMissing);

    public TimeDetail DetailOf(Column column)
    {
        if (!_details.TryGetValue(column, out var detail))
        {
            detail = MeasureDetail(column);
            _details[column] = detail;
        }

        return detail;
    }

    /// <summary>Whether a column's times mostly lie after the first column's, and before the last's where there is one.</summary>
    public bool LiesBetween(Column column, Column arrival, Column? first, Column? last)
    {
        var timed = rows.Where(row => SinceArrival(row, column, arrival) is not null);
        var steps = timed.Select(row => new Steps(
            Start: SinceArrival(row, first, arrival) ?? Duration.Zero,
            Middle: SinceArrival(row, column, arrival)!.Value,
            End: SinceArrival(row, last, arrival) ?? Duration.MaxValue)).ToList();

        // Many patients have a bed at once, so some may be at an end; a copy of either end always is.
        const double MinShareStrictlyBetween = 0.1;
        return Most(steps, step => step.Start <= step.Middle && step.Middle <= step.End)
            && Share(steps, step => step.Start < step.Middle && step.Middle < step.End) >= MinShareStrictlyBetween;
    }

    /// <summary>It is not yet known whether the day comes first, so the reading that puts the two nearer is taken.</summary>
    private Duration? SinceArrival(Row row, Column? column, Column arrival)
    {
        if (column is null)
            return null;

        var time = TimeIn(row, column);
        var start = TimeIn(row, arrival);
        Duration?[] readings = [time.After(start, DateOrder.DayFirst), time.After(start, DateOrder.MonthFirst)];
        return readings.MinBy(reading => Math.Abs(reading?.TotalMinutes ?? double.MaxValue));
    }

    private TimeDetail MeasureDetail(Column column)
    {
        var written = rows.Select(row => column.ReadTime(row, _reader)).Where(time => time is not { IsMissing: true }).ToList();
        var times = written.OfType<TimeCell>().ToList();
        if (written.Count == 0)
            return TimeDetail.Empty;
        if (2 * times.Count < written.Count)
            return TimeDetail.NotTime;
        if (column.Form == TimeForm.Elapsed)
            return TimeDetail.Whole;
        if (column.Form == TimeForm.Hour)
            return TimeDetail.DateAndHour;
        if (!Most(times, time => time.HasDate))
            return TimeDetail.TimeOfDay;

        // A spreadsheet writes a date as its midnight.
        return times.Exists(time => time.MillisecondOfDay > 0) ? TimeDetail.Whole : TimeDetail.Date;
    }

    private readonly record struct Steps(Duration Start, Duration Middle, Duration End);
}

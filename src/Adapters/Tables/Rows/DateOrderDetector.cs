using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>Decides from all of a table's dates whether the day or the month comes first. It stops rather than guess.</summary>
internal static class DateOrderDetector
{
    private const string Cure = "say which with --dates day-first or --dates month-first.";

    public static DateOrder Detect(DrainingList<VisitRow> rows, FileImport import)
    {
        if (FirstLineWith(rows, date => date.Form != DateForm.Certain) is null)
            return DateOrder.DayFirst;
        if (SeemToStartWithShortYear(rows))
            throw import.Error("the dates seem to start with a two-digit year; export them with four, or give --dates if they do not.");

        var dayFirstLine = FirstLineWith(rows, date => date.MonthFirst is null);
        var monthFirstLine = FirstLineWith(rows, date => date.DayFirst is null);
        if (dayFirstLine is not null && monthFirstLine is not null)
            throw import.Error($"line {dayFirstLine} has the day first, and line {monthFirstLine} the month; {Cure}");
        if (monthFirstLine is not null)
            return DateOrder.MonthFirst;

        if (dayFirstLine is null && FirstLineWith(rows, date => date.DayFirst != date.MonthFirst) is { } doubtfulLine)
            throw import.Error($"the date on line {doubtfulLine}, like all the others, could have the day or the month first; {Cure}");

        return DateOrder.DayFirst;
    }

    private static int? FirstLineWith(DrainingList<VisitRow> rows, Predicate<DateCell> holds) =>
        rows.ReadAll().Where(row => row.AnyDate(holds)).Select(row => (int?)row.Line).FirstOrDefault();

    /// <summary>Read with the year last, 26/03/01, 26/03/02 and 26/03/03 would be one day of the month in three years.</summary>
    private static bool SeemToStartWithShortYear(DrainingList<VisitRow> rows)
    {
        var cells = rows.ReadAll().Select(row => row.Arrival.Date!.Value).Where(cell => cell.Form == DateForm.EitherOrderWithShortYear);
        var dates = cells.Select(cell => (cell.DayFirst ?? cell.MonthFirst)!.Value).ToHashSet();
        var yearCount = dates.DistinctBy(date => date.Year).Count();
        var dayCount = dates.DistinctBy(date => date.Day).Count();
        return yearCount > dayCount;
    }
}

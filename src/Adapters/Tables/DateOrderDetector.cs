using Hospital.Adapters.Feeds;

namespace Hospital.Adapters.Tables;

/// <summary>Decides from all of a table's dates whether the day or the month comes first. It stops rather than guess.</summary>
internal static class DateOrderDetector
{
    private const string Cure = "say which with --dates day-first or --dates month-first.";

    public static DateOrder Detect(List<VisitRow> rows, FileImport import)
    {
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

    private static int? FirstLineWith(List<VisitRow> rows, Predicate<DateCell> holds) => rows.Find(row => row.Times.AnyDate(holds))?.Line;

    /// <summary>Read with the year last, 26/03/01, 26/03/02 and 26/03/03 would be one day of the month in three years.</summary>
    private static bool SeemToStartWithShortYear(List<VisitRow> rows)
    {
        var cells = rows.Select(row => row.Times.ArrivalDate).Where(cell => cell.HasShortYear);
        var dates = cells.Select(cell => (cell.DayFirst ?? cell.MonthFirst)!.Value).ToHashSet();
        var yearCount = dates.DistinctBy(date => date.Year).Count();
        var dayCount = dates.DistinctBy(date => date.Day).Count();
        return yearCount > dayCount;
    }
}

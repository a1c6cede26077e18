using Hospital.Adapters.Tables.Cells;

namespace Hospital.Adapters.Tables.Rows;

/// <summary>One row of a table, with its times still as they were written. It takes 56 bytes, since millions are held.</summary>
/// <param name="Line">Where it starts.</param>
/// <param name="Visit">Its number in <see cref="VisitIds"/>.</param>
/// <param name="Labels">Shared with every row that has the same.</param>
internal readonly record struct VisitRow(int Line, int Visit, RowLabels Labels)
{
    /// <summary>It has a date, except in a table that only adds to another. In a log or moves, it is the row's own time.</summary>
    public TimeCell Arrival { get; init; }

    public TimeCell Triage { get; init; }

    public TimeCell Admission { get; init; }

    /// <summary>When a bed elsewhere was asked for.</summary>
    public TimeCell Request { get; init; }

    /// <summary>In a log, when the row's activity ended.</summary>
    public TimeCell Departure { get; init; }

    /// <summary>The request's is left out, since a bad one loses no visit.</summary>
    public bool AnyDate(Predicate<DateCell> holds) =>
        DateHolds(Arrival, holds) || DateHolds(Triage, holds) || DateHolds(Admission, holds) || DateHolds(Departure, holds);

    private static bool DateHolds(TimeCell cell, Predicate<DateCell> holds) => cell.Date is { } date && holds(date);
}

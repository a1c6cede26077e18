namespace Hospital.Adapters.Tables;

/// <summary>The times in a row of a visit table. The arrival always has a date.</summary>
internal sealed record VisitTimes(TimeCell Arrival, TimeCell? Triage, TimeCell? Admission, TimeCell? Departure)
{
    /// <summary>When a bed elsewhere was asked for.</summary>
    public TimeCell? Request { get; init; }

    public DateCell ArrivalDate => Arrival.Date!;

    public bool AnyDate(Predicate<DateCell> holds) =>
        holds(ArrivalDate) || DateHolds(Triage, holds) || DateHolds(Admission, holds) || DateHolds(Departure, holds);

    private static bool DateHolds(TimeCell? cell, Predicate<DateCell> holds) => cell?.Date is { } date && holds(date);
}

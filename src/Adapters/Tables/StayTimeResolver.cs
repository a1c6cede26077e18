using Hospital.Adapters.Feeds;
using NodaTime;
using NodaTime.TimeZones;

namespace Hospital.Adapters.Tables;

/// <summary>Turns the times that a row writes into instants, in the order in which a visit goes.</summary>
internal sealed class StayTimeResolver(Columns columns, DateOrder dateOrder, DateTimeZone zone, FileImport import)
{
    // A triage or an admission is sometimes recorded a little before the arrival, and is then not the next day's.
    private static readonly Duration EarlyRecordTolerance = Duration.FromHours(1);

    private readonly Predicate<DateCell> _doesNotExist = date => date.As(dateOrder) is null;

    /// <returns>Null for a row that was rejected.</returns>
    public StayTimes? ResolveOrReject(VisitRow row)
    {
        var times = row.Times;
        if (times.AnyDate(_doesNotExist))
        {
            var firstPart = dateOrder == DateOrder.DayFirst ? "day" : "month";
            import.Reject(row.Line, $"a date does not exist with the {firstPart} first.");
            return null;
        }

        var arrival = ToInstant(LocalTimeOf(row, times.Arrival), times.Arrival.Offset, notBefore: Instant.MinValue);
        var triage = ResolveAfter(arrival, row, times.Triage, EarlyRecordTolerance);
        var admission = ResolveAfter(arrival, row, times.Admission, EarlyRecordTolerance);
        var stepBeforeDeparture = row.LeftUnseen == true ? arrival : Instant.Max(arrival, admission ?? arrival);
        var departure = ResolveAfter(stepBeforeDeparture, row, times.Departure, tolerance: Duration.Zero);
        if (departure is { } departedAt && departedAt < arrival)
        {
            import.Reject(row.Line, $"{columns.NameOf(ColumnRole.Departure)} is before {columns.NameOf(ColumnRole.Arrival)}.");
            return null;
        }

        return new StayTimes(arrival, triage, admission, departure) { Request = ResolveRequest(row, arrival, departure) };
    }

    /// <summary>Keeps the triage and the admission within the visit, and settles whether the patient had a bed.</summary>
    public StayTimes Correct(VisitRow row, StayTimes stay) =>
        stay with { Triage = WithinVisit(stay.Triage, stay, row.Line), Admission = AdmissionOf(row, stay) };

    private Instant? ResolveRequest(VisitRow row, Instant arrival, Instant? departure)
    {
        if (row.Times.Request is not { } cell)
            return null;

        var dateExists = cell.Date is null || !_doesNotExist(cell.Date);
        var request = dateExists ? ResolveAfter(arrival, row, cell, tolerance: Duration.Zero) : null;
        if (request >= arrival && request <= (departure ?? Instant.MaxValue))
            return request;

        import.NoteAtLine(row.Line, "a bed request is outside its visit, which so counts as not having boarded");
        return null;
    }

    private Instant? AdmissionOf(VisitRow row, StayTimes stay)
    {
        if (row.LeftUnseen == true)
            return null;

        // A table with no admissions shows no waits.
        return columns.Has(ColumnRole.Admission) ? WithinVisit(stay.Admission, stay, row.Line) : stay.Arrival;
    }

    private Instant? WithinVisit(Instant? time, StayTimes stay, int line)
    {
        if (time is not { } written)
            return null;

        var corrected = Instant.Min(Instant.Max(written, stay.Arrival), stay.Departure ?? Instant.MaxValue);
        if (corrected != written)
            import.NoteAtLine(line, "a triage or admission outside its visit was moved to the visit's nearer end");

        return corrected;
    }

    /// <summary>A time with no date is on the day of the arrival, or on the next if that would put it before the earlier step.</summary>
    private Instant? ResolveAfter(Instant earlierStep, VisitRow row, TimeCell? cell, Duration tolerance)
    {
        if (cell is not { } written)
            return null;

        var local = LocalTimeOf(row, written);
        var instant = ToInstant(local, written.Offset, earlierStep);
        var isPastMidnight = written.Date is null && instant + tolerance < earlierStep;
        return isPastMidnight ? ToInstant(local.PlusDays(1), written.Offset, earlierStep) : instant;
    }

    private LocalDateTime LocalTimeOf(VisitRow row, TimeCell cell)
    {
        if (cell.Time is null)
            import.NoteAtLine(row.Line, "a date with no time was taken as midnight");

        var date = cell.Date ?? row.Times.ArrivalDate;
        return date.As(dateOrder)!.Value.At(cell.Time ?? LocalTime.Midnight);
    }

    /// <summary>
    /// A time in a repeated hour is its first pass, unless that would put the visit out of order; one in a skipped hour moves forward.
    /// </summary>
    private Instant ToInstant(LocalDateTime local, Offset? statedOffset, Instant notBefore)
    {
        if (statedOffset is { } offset)
            return local.WithOffset(offset).ToInstant();

        var mapping = zone.MapLocal(local);
        var isSecondPass = mapping.Count == 2 && mapping.First().ToInstant() < notBefore;
        return isSecondPass ? mapping.Last().ToInstant() : Resolvers.LenientResolver(mapping).ToInstant();
    }
}

/// <summary>When a visit's steps happened. One that the row does not give is null.</summary>
internal readonly record struct StayTimes(Instant Arrival, Instant? Triage, Instant? Admission, Instant? Departure)
{
    /// <summary>When a bed elsewhere was asked for.</summary>
    public Instant? Request { get; init; }
}

using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Adapters.Tables.Headers;
using Hospital.Adapters.Tables.Rows;
using NodaTime;
using NodaTime.TimeZones;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>Turns the times that a row writes into instants, in the order in which a visit goes.</summary>
internal sealed class StayTimeResolver(Columns columns, DateOrder dateOrder, DateTimeZone zone, FileImport import)
{
    // A triage or an admission is sometimes recorded a little before the arrival, and is then not the next day's.
    private static readonly Duration EarlyRecordTolerance = Duration.FromHours(1);

    private readonly Predicate<DateCell> _doesNotExist = date => date.Form != DateForm.Certain && date.As(dateOrder) is null;

    /// <summary>How many rows were rejected for ending before they start.</summary>
    public int ReversedCount { get; private set; }

    /// <returns>Null for a row that was rejected.</returns>
    public Stay? ResolveOrReject(VisitRow row)
    {
        if (row.AnyDate(_doesNotExist))
        {
            var firstPart = dateOrder == DateOrder.DayFirst ? "day" : "month";
            import.Reject(row.Line, $"a date does not exist with the {firstPart} first.");
            return null;
        }

        var arrival = ToInstant(LocalTimeOf(row, row.Arrival), row.Arrival.StatedOffset, notBefore: Instant.MinValue);
        var admission = Resolve(row, row.Admission, arrival, earlierStep: arrival, EarlyRecordTolerance);
        var departure = ResolveDeparture(row, arrival, admission);
        if (departure < arrival)
        {
            ReversedCount++;
            import.Reject(row.Line, $"{columns.NameOf(ColumnRole.Departure)} is before {columns.NameOf(ColumnRole.Arrival)}.");
            return null;
        }

        return new Stay(row.Line, row.Visit, row.Labels, arrival)
        {
            Triage = Resolve(row, row.Triage, arrival, earlierStep: arrival, EarlyRecordTolerance),
            Admission = admission,
            Request = ResolveRequest(row, arrival),
            Departure = departure,
        };
    }

    private Instant? ResolveDeparture(VisitRow row, Instant arrival, Instant? admission)
    {
        var stepBefore = row.Labels.Outcome == Outcome.LeftUnseen ? arrival : Instant.Max(arrival, admission ?? arrival);
        var departure = Resolve(row, row.Departure, arrival, stepBefore, tolerance: Duration.Zero);

        // Midnight stands in for a missing time of day, and is before a patient who came on the same day.
        var isOnlyDayOfArrival = !row.Departure.HasClock && row.Departure.Date?.As(dateOrder) == row.Arrival.Date?.As(dateOrder);
        return isOnlyDayOfArrival ? stepBefore : departure;
    }

    /// <summary>A date that does not exist puts it outside the visit.</summary>
    private Instant? ResolveRequest(VisitRow row, Instant arrival)
    {
        var dateExists = row.Request.Date is not { } date || !_doesNotExist(date);
        return dateExists ? Resolve(row, row.Request, arrival, earlierStep: arrival, tolerance: Duration.Zero) : Instant.MinValue;
    }

    /// <summary>A time with no date is on the day of the arrival, or on the next if that would put it before the earlier step.</summary>
    private Instant? Resolve(VisitRow row, TimeCell cell, Instant arrival, Instant earlierStep, Duration tolerance)
    {
        if (cell.IsMissing)
            return null;
        if (cell.SinceArrival is { } elapsed)
            return arrival + elapsed;

        var local = LocalTimeOf(row, cell);
        var instant = ToInstant(local, cell.StatedOffset, earlierStep);
        var isPastMidnight = !cell.HasDate && instant + tolerance < earlierStep;
        return isPastMidnight ? ToInstant(local.PlusDays(1), cell.StatedOffset, earlierStep) : instant;
    }

    private LocalDateTime LocalTimeOf(VisitRow row, TimeCell cell)
    {
        if (!cell.HasClock)
            import.NoteAtLine(row.Line, "a date with no time was taken as midnight");

        var date = cell.Date ?? row.Arrival.Date!.Value;
        return date.As(dateOrder)!.Value.AtMidnight().PlusMilliseconds(cell.MillisecondOfDay);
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

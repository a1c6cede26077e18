using Hospital.Adapters.Tables.Headers;
using Hospital.Adapters.Tables.Rows;
using Hospital.Adapters.Tables.Stays;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Checks;

/// <summary>Checks against sense what a table was read to say of its departures.</summary>
/// <param name="table">Its columns and its file.</param>
/// <param name="tally">Of its stays.</param>
/// <param name="assumedDepartures">How many of them had an outcome and no departure.</param>
/// <param name="reversedRows">How many rows were rejected for ending before they start.</param>
internal sealed class LengthChecks(Table table, StayTally tally, int assumedDepartures, int reversedRows)
{
    // Among fewer rows, a majority may be chance.
    private const int MinRowsToRefuse = 3;

    private const double MaxShareAssumed = 0.2;
    private const string CureForBoth = "name the right columns with --map arrival=COLUMN,departure=COLUMN.";

    private Columns Columns => table.Columns;

    private string Span => Columns.Has(ColumnRole.Departure)
        ? $"from {Columns.NameOf(ColumnRole.Arrival)} to {Columns.NameOf(ColumnRole.Departure)}"
        : $"by {Columns.NameOf(ColumnRole.Arrival)}";

    private string Cure
    {
        get
        {
            if (table.Shape == TableShape.Log)
                return "Name the activities that end a visit with --activities departure=NAME, or its id with --map visit=COLUMN.";
            if (table.Shape == TableShape.Moves)
                return "A visit's last move must be to somewhere outside, such as \"home\"; or give --map departure=COLUMN.";
            if (Columns.Unused.Stay is { } stay)
                return $"If {stay} is the length of the visit, give --map departure={stay}:minutes, or :hours or :days.";
            if (Columns.Has(ColumnRole.Departure))
                return "If another column has the time of leaving, give --map departure=COLUMN.";

            var laterTime = Columns.Unused.TimesWithinVisit.LastOrDefault() ?? "COLUMN";
            return $"Name the time of leaving with --map departure={laterTime}, or a log's activities with --map activity=COLUMN.";
        }
    }

    public void RefuseAbsurd()
    {
        if (reversedRows >= MinRowsToRefuse && reversedRows > tally.Stays && table.Shape == TableShape.Visits)
            throw table.Import.Error($"most visits end before they start, {Span}; {CureForBoth}");

        if (tally.OverAYear >= MinRowsToRefuse && 2 * tally.OverAYear > tally.Departed)
            throw table.Import.Error($"most visits last over a year, {Span}; {CureForBoth}");
    }

    public void Warn()
    {
        if (Doubt() is { } doubt)
            table.Import.Warn($"{doubt}. {Cure}");
    }

    private string? Doubt()
    {
        if (tally.Departed == 0)
            return "nobody ever departs, so every patient counts as still present";
        if (assumedDepartures == tally.Departed)
            return "no row has a departure, so each visit with an outcome was ended at its last time, and its length is not known";
        if (assumedDepartures > MaxShareAssumed * tally.Stays)
            return $"{assumedDepartures:N0} of {tally.Stays:N0} visits have an outcome and no departure, so their lengths were assumed";
        if (2 * tally.OfNoLength > tally.Departed)
            return $"most visits have no length, {Span}";
        if (Columns.Has(ColumnRole.Triage) && 2 * tally.OverTwoDays > tally.Departed)
            return $"most visits last over two days, {Span}, which may be the stay in hospital";

        var openTooLong = tally.OpenTooLong();
        return openTooLong == 0 ? null : $"{MessageText.Count(openTooLong, "old stay")} with no end will count as present ever since";
    }
}

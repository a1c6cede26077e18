using Hospital.Adapters.Tables.Rows;
using Hospital.Adapters.Tables.Stays;
using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Tables.Checks;

/// <summary>Checks against sense that a table's rows are visits, and that its arrivals are real times.</summary>
internal sealed class RowChecks
{
    private const double MaxShareRejected = 0.2;

    // About one patient in a hundred comes back within hours.
    private const double MaxShareRepeated = 0.05;

    private const int MinRowsToJudgeClock = 50;
    private const int MinRowsToJudgeMidnight = 3;

    // Spreadsheet dates that start in these years, or span more, are more likely a count of something.
    private const int FirstUnlikelyYear = 2040;
    private const int LastUnlikelyYear = 2099;
    private const int MaxLikelyYears = 15;

    private readonly Table _table;
    private readonly int _rowsRead;
    private readonly int[] _arrivalsByHour = new int[NodaConstants.HoursPerDay + 1];
    private readonly bool _areAllAtMidnight = true;

    /// <param name="table">Before its rows are taken.</param>
    public RowChecks(Table table)
    {
        _table = table;
        _rowsRead = table.Rows.Count + table.Import.RejectedCount;
        foreach (var row in table.Rows.ReadAll())
        {
            _arrivalsByHour[row.Arrival.MillisecondOfDay / NodaConstants.MillisecondsPerHour]++;
            _areAllAtMidnight &= row.Arrival.MillisecondOfDay == 0;
        }
    }

    private string ArrivalName => _table.Columns.NameOf(ColumnRole.Arrival);

    public void Warn(StayTally tally)
    {
        WarnOfRepeats(tally);
        WarnOfClock();
        if (_table.Columns.ArrivalsAreSerials && tally.Stays > 0)
            TellSerialDates(tally);

        // One is a row of totals, or a footer.
        var rejected = _table.Import.RejectedCount - tally.Copies;
        if (rejected > Math.Max(1, MaxShareRejected * _rowsRead))
            _table.Import.Warn($"{rejected:N0} of {_rowsRead:N0} rows were not used; check the columns taken, and name others with --map.");
    }

    private void WarnOfRepeats(StayTally tally)
    {
        var repeats = tally.RepeatsWithinHours + tally.Copies;
        if (repeats <= MaxShareRepeated * tally.Stays)
            return;

        _table.Import.Warn(
            $"ids in {_table.Columns.NameOf(ColumnRole.Visit)} repeat within hours, in {MessageText.Count(repeats, "row")}, so a row may "
            + "not be a visit. For a log give --map activity=COLUMN; for moves, --map unit=COLUMN,departure=; "
            + "and for another id, --map visit=COLUMN.");
    }

    private void WarnOfClock()
    {
        if (_areAllAtMidnight && _table.Rows.Count >= MinRowsToJudgeMidnight)
            _table.Import.Warn($"{ArrivalName} has no time of day, so everybody arrives at midnight; give --map arrival=DATE+TIME.");

        // Mornings alone are a clinic's. With the small hours too, but never midnight or the afternoon, the clock has twelve hours.
        var hasSmallHours = _arrivalsByHour[1..6].Sum() > 0;
        var isTwelveHours = _arrivalsByHour[0] == 0 && _arrivalsByHour[12] > 0 && _arrivalsByHour[13..].Sum() == 0;
        if (hasSmallHours && isTwelveHours && _table.Rows.Count >= MinRowsToJudgeClock)
            _table.Import.Warn($"the hours in {ArrivalName} run only from 1 to 12; export them with AM and PM, or on a 24-hour clock.");
    }

    private void TellSerialDates(StayTally tally)
    {
        var first = tally.FirstArrival.InUtc().Date;
        var last = tally.LastArrival.InUtc().Date;
        var note = $"the numbers in {ArrivalName} were read as a spreadsheet's dates, from {first:yyyy-MM-dd} to {last:yyyy-MM-dd}.";
        var areUnlikelyYears = first.Year is >= FirstUnlikelyYear and <= LastUnlikelyYear || last.Year - first.Year > MaxLikelyYears;

        // Hours read as days make each visit last for days.
        if (areUnlikelyYears || 2 * tally.OverTwoDays > tally.Departed)
            _table.Import.Warn($"{note} If they count hours or minutes, name a column of dates with --map arrival=COLUMN.");
        else
            _table.Import.Note(note);
    }
}

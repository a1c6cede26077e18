using Hospital.Adapters.Tables.Checks;
using Hospital.Adapters.Tables.Rows;
using Hospital.Adapters.Tables.Stays;

namespace Hospital.Adapters.Tables;

/// <summary>Turns one table's rows into stays, and those into events, and then checks that they made sense.</summary>
internal sealed class TableConversion
{
    // So many patients who all went without a bed mean that the column was not filled in.
    private const int MinVisitsToDoubtEmptyColumn = 3;

    private readonly Table _table;
    private readonly TableOptions _options;
    private readonly StayTimeResolver _times;
    private readonly RowUnitResolver _units;
    private readonly ActivitySteps? _activitySteps;
    private readonly bool _timesAdmissions;
    private readonly StayCorrector _corrector;
    private readonly RowChecks _rowChecks;
    private readonly StayTally _tally = new();

    public TableConversion(Table table, TableOptions options)
    {
        var dateOrder = options.Dates ?? DateOrderDetector.Detect(table.Rows, table.Import);
        _table = table;
        _options = options;
        _times = new StayTimeResolver(table.Columns, dateOrder, options.Rules.Zone, table.Import);
        _units = new RowUnitResolver(table.Columns, options.Rules, table.Import);
        _activitySteps = table.Shape == TableShape.Log ? new ActivitySteps(table, options) : null;
        _timesAdmissions = _activitySteps?.IsNamed(ColumnRole.Admission) == true || HasAdmissionTimes(table);
        _corrector = new StayCorrector(_timesAdmissions, UsualLengths.Measure(table.Rows, dateOrder), table.Import);
        _rowChecks = new RowChecks(table);
    }

    /// <summary>Adds the events to the table's import, and lets go of the rows as it goes, since they may be millions.</summary>
    /// <param name="visitIds">Shared by all tables.</param>
    /// <param name="repeats">Likewise.</param>
    /// <param name="tableNumber">Counted from 0.</param>
    public void AddEvents(VisitIdGenerator visitIds, RepeatedVisits repeats, int tableNumber)
    {
        var events = new StayEventBuilder(_table.Import);
        var keepsIds = !_table.Columns.VisitIsPerson;
        foreach (var written in TakeStays())
        {
            if (IsCopy(written, repeats))
                continue;

            var stay = _corrector.Correct(written);
            _tally.Add(stay);
            events.Add(stay, visitIds.For(keepsIds ? stay.Visit : VisitIds.None, tableNumber, stay.Line));
        }

        _table.Import.TellsWaits = _timesAdmissions && _tally.Admitted > 0;
        CheckSense();
    }

    private static bool HasAdmissionTimes(Table table)
    {
        if (!table.Columns.Has(ColumnRole.Admission))
            return false;

        var rows = table.Rows.ReadAll();
        return rows.Any(row => !row.Admission.IsMissing)
            || rows.Count(row => !row.Departure.IsMissing && row.Labels.Outcome != Outcome.LeftUnseen) < MinVisitsToDoubtEmptyColumn;
    }

    private IEnumerable<Stay> TakeStays()
    {
        if (_table.Shape == TableShape.Moves)
            return new MoveTable(_table, _units, _options.Rules).TakeStays(_times);

        var stays = _activitySteps is null ? TakeRowsAsStays() : new ActivityLog(_table, _activitySteps).TakeStays(_times);
        return stays.Select(_units.ResolveOrReject).Where(stay => stay is not null).Select(stay => stay!.Value);
    }

    private IEnumerable<Stay> TakeRowsAsStays()
    {
        foreach (var row in _table.Rows.TakeAll())
        {
            if (_times.ResolveOrReject(row) is { } stay)
                yield return stay;
        }
    }

    private bool IsCopy(Stay stay, RepeatedVisits repeats)
    {
        var repeat = repeats.Compare(stay, mayFollowAtOnce: _table.Columns.Has(ColumnRole.Unit));
        if (repeat == Repeat.WithinHours)
            _tally.RepeatsWithinHours++;
        if (repeat != Repeat.Copy)
            return false;

        _tally.Copies++;
        _table.Import.Reject(stay.Line, "an earlier row has the same id, arrival and departure.");
        return true;
    }

    private void CheckSense()
    {
        var lengths = new LengthChecks(_table, _tally, _corrector.AssumedDepartures, _times.ReversedCount);
        lengths.RefuseAbsurd();
        if (_tally.Stays == 0 && _tally.Copies == 0)
            throw _table.NothingUsableError();

        _rowChecks.Warn(_tally);
        if (_tally.Stays == 0)
            return;

        lengths.Warn();
        var waits = new WaitChecks(_table, _tally, _options);
        if (_timesAdmissions)
            waits.WarnOfAdmissions(_corrector.MovedAdmissions);
        else
            waits.TellWaitsAreUnknown(_activitySteps?.Common ?? []);

        waits.WarnOfOutcomes();
    }
}

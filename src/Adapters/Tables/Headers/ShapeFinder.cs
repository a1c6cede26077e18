using Hospital.Adapters.Feeds;
using Hospital.Adapters.Tables.Cells;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Tables.Headers;

/// <summary>Tells an activity log and a table of moves by their columns, and finds those that only they have.</summary>
internal sealed class ShapeFinder(
    ColumnSample sample, Columns columns, TimeColumnSearch times, LabelColumnFinder labels, TableOptions options)
{
    /// <summary>It comes before the search for an arrival, since a log's times are those of its activities.</summary>
    public void AssignLog(FileImport import)
    {
        if (FindActivity() is not { } activity || IsRecordOfBeds(activity))
            return;

        var start = columns[ColumnRole.Arrival] ?? times.Best(TimeColumnNames.ActivityStart);
        var end = times.Best(TimeColumnNames.ActivityEnd);
        if (start is null && end is null && options.NamesLog)
            start = times.Best(TimeColumnNames.Arrival) ?? times.AnyWhole();

        var key = FindKey();
        if (!options.NamesLog && ((start ?? end) is null || SeemsToListVisits(key, activityTimes: [start?.Index, end?.Index])))
            return;

        if (key is null)
        {
            var cause = $"{MessageText.Printable(activity.Name)} makes this a log of activities, yet no column tells whose they are";
            if (options.NamesLog)
                throw import.Error($"{cause}; name it with --map visit=COLUMN.");

            import.Warn($"{cause}, so each row was taken for a visit; name it with --map visit=COLUMN.");
            return;
        }

        columns.Shape = TableShape.Log;
        columns[ColumnRole.Visit] = key;
        columns[ColumnRole.Activity] = activity;
        columns.AssignUnlessMapped(ColumnRole.Lifecycle, labels.Lifecycle);
        columns.AssignUnlessMapped(ColumnRole.Arrival, () => start ?? end);
        if (start is not null)
            columns.AssignUnlessMapped(ColumnRole.Departure, () => end ?? times.BestElapsed(TimeColumnNames.ActivityLength));
    }

    /// <summary>A table of moves has a visit, a place and one time.</summary>
    public void AssignUnitAndMoves()
    {
        var key = FindKey();
        var hasOneTime = columns.Has(ColumnRole.Arrival) && !columns.Has(ColumnRole.Departure) && !columns.Has(ColumnRole.Admission);
        var mayBeMoves = columns.Shape == TableShape.Visits && hasOneTime && key is not null;
        var place = mayBeMoves && sample.HasRepeats(key!) ? labels.Destination() ?? labels.Unit() ?? labels.Place() : null;
        columns.AssignUnlessMapped(ColumnRole.Unit, () => place ?? labels.Unit());
        if (!columns.Has(ColumnRole.Unit) || columns.Shape == TableShape.Log)
            return;

        if (FindActivity() is { } activity && HoldsMovements(activity))
            columns[ColumnRole.Activity] = activity;

        if (mayBeMoves)
        {
            columns.Shape = TableShape.Moves;
            columns[ColumnRole.Visit] = key;
        }
    }

    private Column? FindActivity() => options.Map.ContainsKey(ColumnRole.Activity) ? columns[ColumnRole.Activity] : labels.Activity();

    private Column? FindKey() => columns[ColumnRole.Visit] ?? (options.Map.ContainsKey(ColumnRole.Visit) ? null : labels.OtherKey());

    /// <summary>Admissions, transfers and discharges beside a ward are stays or moves, though a column names them as activities.</summary>
    private bool IsRecordOfBeds(Column activity)
    {
        var place = options.Map.ContainsKey(ColumnRole.Unit) ? columns[ColumnRole.Unit] : labels.Destination() ?? labels.Unit();
        var mayHavePlace = place is not null || (!options.Map.ContainsKey(ColumnRole.Unit) && labels.Place() is not null);
        return options.Activities.Count == 0 && mayHavePlace && HoldsMovements(activity);
    }

    private bool HoldsMovements(Column activity)
    {
        const double MinShare = 0.9;
        return ColumnSample.Share(sample.Values(activity), ActivityWords.IsMovement) >= MinShare;
    }

    /// <summary>A table of visits may have a column called "event" or "activity" too, but then it times other steps in each row.</summary>
    private bool SeemsToListVisits(Column? key, int?[] activityTimes)
    {
        NamePattern[] steps =
            [TimeColumnNames.Arrival, TimeColumnNames.Triage, TimeColumnNames.Seen, TimeColumnNames.Admit, TimeColumnNames.Departure];
        var timesOtherSteps = columns.Has(ColumnRole.Admission)
            || times.BestElapsed(TimeColumnNames.Wait) is not null
            || steps.SelectMany(times.Candidates).Any(column => !activityTimes.Contains(column.Index));
        if (!timesOtherSteps)
            return false;

        var keys = key is null ? [] : sample.Values(key);
        return 2 * keys.Distinct().Count() >= keys.Count;
    }
}

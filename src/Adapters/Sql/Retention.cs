using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.State;

namespace Hospital.Adapters.Sql;

/// <summary>Removes a journal's old rows, and leaves everything that an entry after the new base looked up or still could.</summary>
/// <param name="database">In a transaction.</param>
/// <param name="cut">Entries up to here may go.</param>
/// <param name="newBase">Where <c>audit</c> will start. No event after it may be as late as the cut, except in an open visit.</param>
internal sealed class Retention(Database database, SiteSnapshot cut, SiteSnapshot newBase)
{
    private readonly SortedSet<long> _keptPositions = [cut.SetupPosition, newBase.SetupPosition];

    public void Apply()
    {
        KeepVisitsThatSpanTheCut();
        foreach (var unit in newBase.Units)
            KeepVisitsThatSpanARenaming(unit);

        foreach (var unit in cut.Units)
        {
            KeepOpenVisits(unit);
            KeepCapacityAndRosters(unit);
        }

        if (HasRequests())
            KeepBoardersWhole();

        KeepRetractions();

        DeleteEntries();
        DeleteStatements();
        DeleteDecisionsAndRejections();
        MoveBaseSnapshot();
    }

    private void KeepVisitsThatSpanTheCut()
    {
        const string Sql = """
            SELECT position FROM site.topics old WHERE position <= $1 AND kind = $2 AND EXISTS (
                SELECT 1 FROM site.topics later
                WHERE later.kind = old.kind AND later.unit = old.unit AND later.key = old.key AND later.position > $1)
            """;
        KeepPositions(Sql, cut.Position, (int)EventKeyKind.Visit);
    }

    private void KeepVisitsThatSpanARenaming(UnitSnapshot unit)
    {
        const string Sql = """
            SELECT position FROM site.topics old WHERE position <= $1 AND kind = $2 AND unit = $3 AND EXISTS (
                SELECT 1 FROM site.topics later
                WHERE later.kind = old.kind AND later.unit = $4 AND later.key = old.key AND later.position > $1)
            """;
        foreach (var alias in unit.Aliases ?? [])
            KeepPositions(Sql, cut.Position, (int)EventKeyKind.Visit, alias, unit.Id);
    }

    private void KeepOpenVisits(UnitSnapshot unit)
    {
        const string Sql = "SELECT position FROM site.topics WHERE kind = $1 AND unit = $2 AND key = $3";
        foreach (var id in (unit.Aliases ?? []).Add(unit.Id))
        {
            foreach (var stay in unit.Stays)
                KeepPositions(Sql, (int)EventKeyKind.Visit, id, stay.Visit);
        }
    }

    private bool HasRequests() =>
        database.QueryNumber("SELECT COUNT(*) FROM site.topics WHERE kind = $1", (int)EventKeyKind.Request) > 0;

    /// <summary>A visit with a request is folded across units, so its events in all of them are kept while any are.</summary>
    private void KeepBoardersWhole()
    {
        var rows = database.Query(
            "SELECT key, unit, at, position FROM site.topics WHERE kind = $1 AND key IN (SELECT key FROM site.topics WHERE kind = $2)",
            row => (Visit: row.GetString(0), Unit: row.GetString(1), Ticks: row.GetInt64(2), Position: row.GetInt64(3)),
            (int)EventKeyKind.Visit,
            (int)EventKeyKind.Request);

        var goingOn = OpenVisits().ToHashSet();
        goingOn.UnionWith(rows.Where(row => row.Position > cut.Position).Select(row => row.Visit));

        foreach (var row in rows.Where(row => row.Position <= cut.Position && goingOn.Contains(row.Visit)))
        {
            _keptPositions.Add(row.Position);
            KeepNextCensus(row.Unit, row.Ticks);
        }
    }

    /// <summary>It may be all that ended a stay.</summary>
    private void KeepNextCensus(string unit, long afterTicks) => KeepPositions(
        "SELECT position FROM site.topics WHERE kind = $1 AND unit = $2 AND key = '' AND at > $3 ORDER BY at LIMIT 1",
        (int)EventKeyKind.Census,
        unit,
        afterTicks);

    private IEnumerable<string> OpenVisits() => cut.Units.SelectMany(unit => unit.Stays).Select(stay => stay.Visit);

    private void KeepCapacityAndRosters(UnitSnapshot unit)
    {
        foreach (var change in unit.Capacity)
            KeepEvent(change.Id);

        if (unit.Shifts is null)
            return;

        foreach (var roster in unit.Shifts.Coming)
            KeepEvent(roster.Id);

        if (unit.Shifts.Current.Roster is { } currentRoster)
            KeepEvent(currentRoster.Id);
    }

    /// <summary>An event that stays must not come back to life for want of its retraction.</summary>
    private void KeepRetractions()
    {
        var retractions = database.Query(
            "SELECT t.position, e.position FROM site.topics t JOIN site.entries e ON e.event_id = t.key "
            + "WHERE t.kind = $1 AND t.position <= $2",
            row => (Position: row.GetInt64(0), TargetPosition: row.GetInt64(1)),
            (int)EventKeyKind.Retracted,
            cut.Position);

        // A retraction that is kept may itself have been retracted, so this goes on until it keeps no more.
        int countBefore;
        do
        {
            countBefore = _keptPositions.Count;
            foreach (var retraction in retractions)
            {
                if (Survives(retraction.TargetPosition))
                    _keptPositions.Add(retraction.Position);
            }
        }
        while (_keptPositions.Count > countBefore);
    }

    private bool Survives(long position) => position > cut.Position || _keptPositions.Contains(position);

    private void KeepEvent(string id) => KeepPositions("SELECT position FROM site.entries WHERE event_id = $1", id);

    private void KeepPositions(string sql, params ReadOnlySpan<object?> arguments)
    {
        var positions = database.Query(sql, row => row.GetInt64(0), arguments);
        _keptPositions.UnionWith(positions);
    }

    /// <summary>Deletes the gaps between kept entries, and then the index rows of what is gone.</summary>
    private void DeleteEntries()
    {
        var survivors = _keptPositions.Where(position => position <= cut.Position).Append(cut.Position + 1);
        var previous = 0L;
        foreach (var survivor in survivors)
        {
            database.Execute("DELETE FROM site.entries WHERE position > $1 AND position < $2", previous, survivor);
            previous = survivor;
        }

        database.Execute(
            "DELETE FROM site.topics WHERE position <= $1 AND position NOT IN (SELECT position FROM site.entries WHERE position <= $1)",
            cut.Position);
    }

    private void DeleteStatements() => new SqlStatements(database).Prune(cut.At, OpenVisits());

    /// <summary>The last decision and the last rejection stay, because the next are numbered from them.</summary>
    private void DeleteDecisionsAndRejections()
    {
        database.Execute(
            "DELETE FROM site.decisions WHERE position <= $1 AND number < (SELECT MAX(number) FROM site.decisions)",
            cut.Position);
        database.Execute(
            "DELETE FROM site.rejections WHERE at <= $1 AND number < (SELECT MAX(number) FROM site.rejections)",
            cut.At.ToUnixTimeTicks());
    }

    private void MoveBaseSnapshot()
    {
        database.Execute("DELETE FROM site.snapshots WHERE position <= $1", cut.Position);
        database.Execute(
            $"UPDATE site.snapshots SET kept = CASE WHEN position = $1 THEN {SnapshotRole.Base} ELSE {SnapshotRole.Daily} END "
            + $"WHERE kept = {SnapshotRole.Base} OR position = $1",
            newBase.Position);
    }
}

using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.State;

namespace Hospital.Adapters.Sql;

/// <summary>Removes a journal's old rows, and leaves everything that an entry after the foundation looked up or still could.</summary>
/// <param name="database">In a transaction.</param>
/// <param name="cut">Entries up to here may go.</param>
/// <param name="foundation">Where <c>audit</c> will start. No event after it may be as late as the cut, except in an open visit.</param>
internal sealed class Retention(Database database, SiteSnapshot cut, SiteSnapshot foundation)
{
    private readonly SortedSet<long> _kept = [cut.SetupPosition, foundation.SetupPosition];

    public void Apply()
    {
        Keep("""
            SELECT position FROM site.topics old WHERE position <= $1 AND kind = $2 AND EXISTS (
                SELECT 1 FROM site.topics later
                WHERE later.kind = old.kind AND later.unit = old.unit AND later.key = old.key AND later.position > $1)
            """, cut.Position, (int)EventKeyKind.Visit);
        foreach (var unit in cut.Units)
        {
            foreach (var stay in unit.Stays)
                Keep(
                    "SELECT position FROM site.topics WHERE kind = $1 AND unit = $2 AND key = $3",
                    (int)EventKeyKind.Visit,
                    unit.Id,
                    stay.Visit);
            foreach (var id in unit.Capacity.Select(change => change.Id).Concat((unit.Shifts?.Coming ?? []).Select(roster => roster.Id))
                .Append(unit.Shifts?.Current.Roster?.Id))
                Keep("SELECT position FROM site.entries WHERE event_id = $1", id ?? "");
        }

        KeepRetractions();
        var from = 0L;
        foreach (var kept in _kept.Where(position => position <= cut.Position).Append(cut.Position + 1))
        {
            database.Execute("DELETE FROM site.entries WHERE position > $1 AND position < $2", from, kept);
            from = kept;
        }

        // The last decision and the last rejection stay, because the next are numbered from them.
        database.Execute(
            "DELETE FROM site.topics WHERE position <= $1 AND position NOT IN (SELECT position FROM site.entries WHERE position <= $1)",
            cut.Position);
        database.Execute(
            "DELETE FROM site.decisions WHERE position <= $1 AND number < (SELECT MAX(number) FROM site.decisions)", cut.Position);
        database.Execute(
            "DELETE FROM site.rejections WHERE at <= $1 AND number < (SELECT MAX(number) FROM site.rejections)", cut.At.ToUnixTimeTicks());
        database.Execute("DELETE FROM site.snapshots WHERE position <= $1", cut.Position);
        database.Execute(
            "UPDATE site.snapshots SET kept = CASE WHEN position = $1 THEN 2 ELSE 1 END WHERE kept = 2 OR position = $1",
            foundation.Position);
    }

    /// <summary>An event that stays must not come back to life for want of its retraction.</summary>
    private void KeepRetractions()
    {
        var links = database.Query(
            "SELECT t.position, e.position FROM site.topics t JOIN site.entries e ON e.event_id = t.key WHERE t.kind = $1 AND "
                + "t.position <= $2",
            row => (Retraction: row.GetInt64(0), Target: row.GetInt64(1)),
            (int)EventKeyKind.Retracted,
            cut.Position);
        while (links.RemoveAll(link => (link.Target > cut.Position || _kept.Contains(link.Target)) && _kept.Add(link.Retraction)) > 0)
            continue;
    }

    private void Keep(string positions, params ReadOnlySpan<object?> arguments) =>
        _kept.UnionWith(database.Query(positions, row => row.GetInt64(0), arguments));
}

using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.Adapters.Sql;

/// <summary>The stored events up to one position. The table <c>topics</c> indexes them by <see cref="EventKey"/>.</summary>
internal sealed class SqlHistory(Database database, long position, Func<PreloadedEvents?> preloaded) : IEventHistory
{
    public UnitEvent? Find(string id)
    {
        if (preloaded() is { } known && known.TryFind(id, out var unitEvent))
            return unitEvent;

        const string Sql = "SELECT body FROM site.entries WHERE event_id = $1 AND position <= $2";
        return database.Query(Sql, PreloadedEvents.ReadEvent, id, position).SingleOrDefault();
    }

    public IReadOnlyList<UnitEvent> About(EventKey key)
    {
        if (preloaded()?.About(key) is { } known)
            return known;

        const string Sql = "SELECT body FROM site.topics JOIN site.entries USING (position) "
            + "WHERE kind = $1 AND unit = $2 AND key = $3 AND position <= $4";
        return database.Query(Sql, PreloadedEvents.ReadEvent, (int)key.Kind, key.Unit, key.Key, position);
    }

    public IEnumerable<(Instant At, string Id)> Censuses(string unit, Instant after, Instant before)
    {
        const string Sql = "SELECT t.at, event_id FROM site.topics t JOIN site.entries USING (position) "
            + "WHERE kind = $1 AND unit = $2 AND key = '' AND t.at > $3 AND t.at < $4 AND position <= $5";
        return database.Query(
            Sql,
            row => (At: Instant.FromUnixTimeTicks(row.GetInt64(0)), Id: row.GetString(1)),
            (int)EventKeyKind.Census,
            unit,
            after.ToUnixTimeTicks(),
            before.ToUnixTimeTicks(),
            position);
    }

    public IEnumerable<string> Visits(string unit, Instant from, Instant to) => database.Query(
        "SELECT DISTINCT key FROM site.topics WHERE kind = $1 AND unit = $2 AND at BETWEEN $3 AND $4 AND position <= $5",
        row => row.GetString(0),
        (int)EventKeyKind.Visit,
        unit,
        from.ToUnixTimeTicks(),
        to.ToUnixTimeTicks(),
        position);
}

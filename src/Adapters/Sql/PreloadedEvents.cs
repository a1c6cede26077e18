using System.Data.Common;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;

namespace Hospital.Adapters.Sql;

/// <summary>
/// What applying a batch of events is likely to look up, read from PostgreSQL in three round trips and not in three for each event.
/// It holds until the next commit.
/// </summary>
internal sealed class PreloadedEvents
{
    private readonly Dictionary<string, UnitEvent?> _byId = [];
    private readonly Dictionary<EventKey, List<UnitEvent>> _byKey = [];
    private readonly Database _database;
    private readonly IReadOnlyList<UnitEvent> _coming;
    private bool _hasLoadedRequests;

    public PreloadedEvents(Database database, IReadOnlyList<UnitEvent> coming)
    {
        _database = database;
        _coming = coming;
        LoadByIds(database, [.. coming.Select(unitEvent => unitEvent.Id).Distinct()]);
        LoadByKeys(database, coming.OfType<VisitEvent>().SelectMany(EventKey.Of));

        var known = coming.Concat(_byKey.Values.SelectMany(events => events)).ToList();
        LoadByKeys(database, known.Select(unitEvent => EventKey.RetractionsOf(unitEvent.Id)));
    }

    /// <returns>False if the id was not asked for. An id that was, and that no event has, gives null.</returns>
    public bool TryFind(string id, out UnitEvent? unitEvent) => _byId.TryGetValue(id, out unitEvent);

    /// <summary>Null if the key was not asked for.</summary>
    public IReadOnlyList<UnitEvent>? About(EventKey key)
    {
        // Only a site that has had a request looks for them, and then it does so at each event.
        if (key.Kind == EventKeyKind.Request && !_hasLoadedRequests)
        {
            LoadByKeys(_database, _coming.OfType<VisitEvent>().Select(visitEvent => EventKey.RequestsOf(visitEvent.Visit)));
            _hasLoadedRequests = true;
        }

        return _byKey.GetValueOrDefault(key);
    }

    public static UnitEvent ReadEvent(DbDataReader row) => ((EventReceived)SqlJournal.ReadPayload(row, column: 0)).Event;

    private void LoadByIds(Database database, string[] ids)
    {
        foreach (var id in ids)
            _byId[id] = null;

        const string Sql = "SELECT (SELECT body FROM site.entries WHERE event_id = id) AS body FROM unnest($1) AS id";
        database.ForEachRow(Sql, Keep, [ids]);

        void Keep(DbDataReader row)
        {
            if (row.IsDBNull(0))
                return;

            var found = ReadEvent(row);
            _byId[found.Id] = found;
        }
    }

    private void LoadByKeys(Database database, IEnumerable<EventKey> wanted)
    {
        // OFFSET keeps the planner to the index, whatever it believes of a table that grows faster than its statistics.
        const string Sql = """
            SELECT (SELECT body FROM site.entries WHERE position = found.position), wanted.number
            FROM unnest($1, $2, $3) WITH ORDINALITY AS wanted (kind, unit, key, number),
            LATERAL (SELECT position FROM site.topics WHERE kind = wanted.kind AND unit = wanted.unit AND key = wanted.key OFFSET 0) found
            """;

        var keys = wanted.Distinct().ToArray();
        foreach (var key in keys)
            _byKey[key] = [];

        database.ForEachRow(
            Sql,
            row => _byKey[keys[row.GetInt64(1) - 1]].Add(ReadEvent(row)),
            Array.ConvertAll(keys, key => (long)key.Kind),
            Array.ConvertAll(keys, key => key.Unit),
            Array.ConvertAll(keys, key => key.Key));
    }
}

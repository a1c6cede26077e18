using System.Text.Json;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Journal;
using NodaTime;

namespace Hospital.Adapters.Sql;

/// <summary>The latest snapshot, which makes a restart quick, and one for each day, at which retention can cut.</summary>
internal sealed class SqlSnapshots(Database database)
{
    public SiteSnapshot? Latest() => Find("rules = $1", SiteEngine.Rules);

    public SiteSnapshot? DailyBefore(Instant moment) => Find("kept > 0 AND at <= $1", moment.ToUnixTimeTicks());

    public SiteSnapshot? Foundation() =>
        database.Query("SELECT body FROM site.snapshots WHERE kept = 2", row => Read(row.GetFieldValue<byte[]>(0))).SingleOrDefault();

    public void Save(SiteSnapshot snapshot)
    {
        var at = snapshot.At.ToUnixTimeTicks();
        var daily = database.Number("SELECT MAX(at) FROM site.snapshots WHERE kept > 0") / NodaConstants.TicksPerDay
            < at / NodaConstants.TicksPerDay;
        database.Execute("DELETE FROM site.snapshots WHERE kept = 0");
        database.Execute(
            "INSERT INTO site.snapshots VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING",
            snapshot.Position,
            at,
            SiteEngine.Rules,
            daily ? 1 : 0,
            JsonSerializer.SerializeToUtf8Bytes(snapshot, EngineJson.Contract.SiteSnapshot));
    }

    private static SiteSnapshot Read(byte[] body) => JsonSerializer.Deserialize(body, EngineJson.Contract.SiteSnapshot)!;

    private SiteSnapshot? Find(string condition, long argument)
    {
        var bodies = database.Query($"SELECT body FROM site.snapshots WHERE {condition} ORDER BY position DESC LIMIT 1", row =>
            row.GetFieldValue<byte[]>(0), argument);
        try
        {
            return bodies is [var body] ? Read(body) : null;
        }
        catch (JsonException)
        {
            // The entries hold everything that a damaged snapshot did.
            return null;
        }
    }
}

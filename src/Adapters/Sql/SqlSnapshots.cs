using System.Data.Common;
using System.Text.Json;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using NodaTime;

namespace Hospital.Adapters.Sql;

/// <summary>The latest snapshot, which makes a restart quick, and one for each day, at which retention can cut.</summary>
internal sealed class SqlSnapshots(Database database)
{
    /// <summary>The base counts too, being a daily snapshot.</summary>
    private static readonly string IsDaily = $"kept > {SnapshotRole.Latest}";

    public SiteSnapshot? Latest() => FindLatest("rules = $1", SiteEngine.Rules);

    public SiteSnapshot? DailyBefore(Instant time) => FindLatest($"{IsDaily} AND at <= $1", time.ToUnixTimeTicks());

    /// <summary>Damage to this one is an error, since the entries that it stands for are gone.</summary>
    public SiteSnapshot? Base()
    {
        var snapshots = database.Query($"SELECT body FROM site.snapshots WHERE kept = {SnapshotRole.Base}", row => Parse(ReadBody(row)));
        return snapshots.SingleOrDefault();
    }

    public void Save(SiteSnapshot snapshot)
    {
        DeleteMisdated(snapshot.At);

        var ticks = snapshot.At.ToUnixTimeTicks();
        var lastDailyTicks = database.QueryNumber($"SELECT MAX(at) FROM site.snapshots WHERE {IsDaily}");
        var isFirstOfDay = ticks / NodaConstants.TicksPerDay > lastDailyTicks / NodaConstants.TicksPerDay;
        var role = isFirstOfDay ? SnapshotRole.Daily : SnapshotRole.Latest;

        database.Execute($"DELETE FROM site.snapshots WHERE kept = {SnapshotRole.Latest}");
        database.Execute(
            "INSERT INTO site.snapshots VALUES ($1, $2, $3, $4, $5) ON CONFLICT DO NOTHING",
            snapshot.Position,
            ticks,
            SiteEngine.Rules,
            role,
            JsonSerializer.SerializeToUtf8Bytes(snapshot, EngineJson.Contract.SiteSnapshot));
    }

    private static byte[] ReadBody(DbDataReader row) => row.GetFieldValue<byte[]>(0);

    private static SiteSnapshot Parse(byte[] body) => JsonSerializer.Deserialize(body, EngineJson.Contract.SiteSnapshot)!;

    /// <summary>
    /// A daily snapshot from a clock that was ahead would keep others from being taken until its day. One whose date the feed bears
    /// out stays, since it is then the present time that is in doubt.
    /// </summary>
    private void DeleteMisdated(Instant now)
    {
        var latestPossible = now + ClockSkew.Max;
        while (FindLatest($"kept = {SnapshotRole.Daily} AND at > $1", latestPossible.ToUnixTimeTicks()) is { } daily)
        {
            var isBorneOut = daily.Clock?.Doubted is null && daily.LastEventAt() > latestPossible;
            if (isBorneOut)
                return;

            database.Execute("DELETE FROM site.snapshots WHERE position = $1", daily.Position);
        }
    }

    private SiteSnapshot? FindLatest(string condition, long argument)
    {
        var sql = $"SELECT body FROM site.snapshots WHERE {condition} ORDER BY position DESC LIMIT 1";
        var bodies = database.Query(sql, ReadBody, argument);
        try
        {
            return bodies is [var body] ? Parse(body) : null;
        }
        catch (JsonException)
        {
            // The entries hold everything that a damaged snapshot did.
            return null;
        }
    }
}

using System.Data.Common;
using System.Text.Json;
using Hospital.DecisionEngine;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.Adapters.Sql;

/// <summary>A site's journal in the tables of <see cref="SqliteSchema"/>.</summary>
internal sealed class SqlJournal(Database database, IDisposable? writerLock = null) : IJournal
{
    private const string SelectDecisions = "SELECT number, position, id, unit, sequence, type, body FROM decisions ";

    public static Occurrence ReadBody(DbDataReader row, int column) =>
        JsonSerializer.Deserialize(row.GetFieldValue<byte[]>(column), EngineJson.Contract.Occurrence)!;

    public IEventHistory HistoryAt(long position) => new SqlHistory(database, position);

    public IReadOnlyList<JournalEntry> Entries(long after, int most) => database.Query(
        "SELECT position, at, rules, body FROM entries WHERE position > $1 ORDER BY position LIMIT $2",
        row => new JournalEntry(row.GetInt64(0), Instant.FromUnixTimeTicks(row.GetInt64(1)), row.GetInt32(2), ReadBody(row, 3)), after, most);

    public IReadOnlyList<StoredDecision> DecisionsOfEntries(long first, long last) =>
        database.Query(SelectDecisions + "WHERE position BETWEEN $1 AND $2 ORDER BY position, number", ReadDecision, first, last);

    public IReadOnlyList<StoredDecision> DecisionsOfUnit(string unit, long afterSequence, int most) =>
        database.Query(SelectDecisions + "WHERE unit = $1 AND sequence > $2 ORDER BY sequence LIMIT $3", ReadDecision, unit, afterSequence, most);

    public IReadOnlyList<StoredDecision> DecisionsAfter(long number, int most) =>
        database.Query(SelectDecisions + "WHERE number > $1 ORDER BY number LIMIT $2", ReadDecision, number, most);

    public long Delivered(string outlet) => database.Query("SELECT delivered FROM outlets WHERE name = $1", row => row.GetInt64(0), outlet).SingleOrDefault();

    public IReadOnlyDictionary<string, long> LastSequences() =>
        database.Query("SELECT unit, MAX(sequence) FROM decisions GROUP BY unit", row => (row.GetString(0), row.GetInt64(1))).ToDictionary();

    public IReadOnlyList<Rejection> Rejections(long after, int most) => database.Query(
        "SELECT number, at, cause, fields FROM rejections WHERE number > $1 ORDER BY number LIMIT $2",
        row => new Rejection
        {
            Number = row.GetInt64(0),
            At = Instant.FromUnixTimeTicks(row.GetInt64(1)),
            Cause = row.GetString(2),
            Event = JsonElement.Parse(row.GetString(3)),
        },
        after, most);

    public Snapshot? LatestSnapshot()
    {
        var bodies = database.Query("SELECT body FROM snapshots WHERE rules = $1 ORDER BY position DESC LIMIT 1", row => row.GetFieldValue<byte[]>(0), SiteEngine.Rules);
        try
        {
            return bodies is [var body] ? JsonSerializer.Deserialize(body, EngineJson.Contract.Snapshot) : null;
        }
        catch (JsonException)
        {
            // The entries hold everything that a damaged snapshot did.
            return null;
        }
    }

    public void Commit(JournalBatch batch) => database.InTransaction(() =>
    {
        foreach (var entry in batch.Entries)
            Insert(entry);
        foreach (var decision in batch.Decisions)
        {
            database.Execute("INSERT INTO decisions (position, id, unit, sequence, type, body) VALUES ($1, $2, $3, $4, $5, $6)",
                decision.Position, decision.Id, decision.Unit, decision.Sequence, decision.Type, decision.Json);
        }

        foreach (var (at, refusal) in batch.Refusals)
            database.Execute("INSERT INTO rejections (at, cause, fields) VALUES ($1, $2, $3)", at.ToUnixTimeTicks(), refusal.Cause, refusal.Fields);
        foreach (var (outlet, number) in batch.Delivered)
            database.Execute("INSERT INTO outlets VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET delivered = $2", outlet, number);
        if (batch.Snapshot is { } snapshot)
        {
            database.Execute("DELETE FROM snapshots");
            database.Execute("INSERT INTO snapshots VALUES ($1, $2, $3)",
                snapshot.Position, SiteEngine.Rules, JsonSerializer.SerializeToUtf8Bytes(snapshot, EngineJson.Contract.Snapshot));
        }
    });

    public void Dispose()
    {
        database.Dispose();
        writerLock?.Dispose();
    }

    private static StoredDecision ReadDecision(DbDataReader row) =>
        new(row.GetInt64(0), row.GetInt64(1), row.GetString(2), row.GetString(3), row.GetInt64(4), row.GetString(5), row.GetFieldValue<byte[]>(6));

    private void Insert(JournalEntry entry)
    {
        var read = (entry.What as Received)?.Event;
        database.Execute("INSERT INTO entries VALUES ($1, $2, $3, $4, $5)",
            entry.Position, entry.At.ToUnixTimeTicks(), entry.Rules, read?.Id, JsonSerializer.SerializeToUtf8Bytes(entry.What, EngineJson.Contract.Occurrence));
        foreach (var topic in read is null ? [] : Topic.Of(read))
            database.Execute("INSERT INTO topics VALUES ($1, $2, $3, $4, $5)", (int)topic.Kind, topic.Unit, topic.Key, read!.At.ToUnixTimeTicks(), entry.Position);
    }
}

using System.Data.Common;
using System.Text.Json;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.Adapters.Sql;

/// <summary>A site's journal in the tables of <see cref="Schema"/>. Its writer has a lock on a file, or a fence.</summary>
internal sealed class SqlJournal(Database database, IDisposable? writerLock = null, PostgresLease? fence = null) : IJournal
{
    private const int MostRejections = 100_000;
    private const string SelectDecisions = "SELECT number, position, id, stream, sequence, type, shadow, trace, body FROM site.decisions ";

    private readonly SqlSnapshots _snapshots = new(database);

    public Database Database => database;

    public IPolicyStore Policies { get; } = new SqlPolicies(database);

    public byte[] Key =>
        field ??= database.Query("SELECT value FROM site.secrets WHERE name = 'pseudonyms'", row => row.GetFieldValue<byte[]>(0))[0];

    public static JournalPayload ReadBody(DbDataReader row, int column) =>
        JsonSerializer.Deserialize(row.GetFieldValue<byte[]>(column), EngineJson.Contract.JournalPayload)!;

    public IEventHistory HistoryAt(long position) => new SqlHistory(database, position);

    public IReadOnlyList<JournalEntry> Entries(long after, int most) => database.Query(
        "SELECT position, at, rules, body FROM site.entries WHERE position > $1 ORDER BY position LIMIT $2",
        row => new JournalEntry(row.GetInt64(0), Instant.FromUnixTimeTicks(row.GetInt64(1)), row.GetInt32(2), ReadBody(row, 3)),
        after,
        most);

    public IReadOnlyList<StoredDecision> DecisionsOfEntries(long first, long last) =>
        database.Query(SelectDecisions + "WHERE position BETWEEN $1 AND $2 ORDER BY position, number", ReadDecision, first, last);

    public IReadOnlyList<StoredDecision> DecisionsOfStream(string stream, long afterSequence, int most) =>
        database.Query(
            SelectDecisions + "WHERE stream = $1 AND sequence > $2 ORDER BY sequence LIMIT $3", ReadDecision, stream, afterSequence, most);

    public IReadOnlyList<StoredDecision> DecisionsAfter(long number, int most) =>
        database.Query(SelectDecisions + "WHERE number > $1 ORDER BY number LIMIT $2", ReadDecision, number, most);

    public long LastDecision() => database.Number("SELECT MAX(number) FROM site.decisions");

    public long Delivered(string outlet) => database.Number("SELECT delivered FROM site.outlets WHERE name = $1", outlet);

    public IReadOnlyDictionary<string, long> LastSequences() =>
        database.Query("SELECT stream, MAX(sequence) FROM site.decisions GROUP BY stream", row => (row.GetString(0), row.GetInt64(1)))
            .ToDictionary();

    public IReadOnlyList<Rejection> Rejections(long after, int most) => database.Query(
        "SELECT number, at, cause, fields FROM site.rejections WHERE number > $1 ORDER BY number LIMIT $2",
        row => new Rejection
        {
            Number = row.GetInt64(0),
            At = Instant.FromUnixTimeTicks(row.GetInt64(1)),
            Cause = row.GetString(2),
            Event = JsonElement.Parse(row.GetString(3)),
        },
        after < 0 ? LastRejection() - most : after,
        most);

    public IReadOnlyList<UnmappedFeedValue> Unmapped() => database.Query(
        "SELECT what, value, count FROM site.unmapped ORDER BY count DESC, what, value",
        row => new UnmappedFeedValue(row.GetString(0), row.GetString(1), row.GetInt64(2)));

    public SiteSnapshot? LatestSnapshot() => _snapshots.Latest();

    public SiteSnapshot? Foundation() => _snapshots.Foundation();

    public void ReadTogether(Action read) => database.ReadTogether(read);

    public LeaseResult Hold(bool force) => fence?.Hold(force) ?? LeaseResult.Kept;

    public void Release() => fence?.Release();

    public void Prune(Instant before, Duration late)
    {
        if (_snapshots.DailyBefore(before) is { } foundation && _snapshots.DailyBefore(foundation.At - late) is { } cut)
            Write(() => new Retention(database, cut, foundation).Apply());
    }

    public void Commit(JournalBatch batch) => Write(() =>
    {
        foreach (var entry in batch.Entries)
            Insert(entry);

        var number = batch.Decisions.Count > 0 ? LastDecision() : 0;
        foreach (var (_, position, id, stream, sequence, type, shadow, trace, json) in batch.Decisions)
            database.Execute(
                "INSERT INTO site.decisions VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9)", ++number, position,
                id, stream, sequence, type, shadow ? 1 : 0, trace, json);
        foreach (var (outlet, delivered) in batch.Delivered)
            database.Execute("INSERT INTO site.outlets VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET delivered = $2", outlet, delivered);

        InsertTroubles(batch);
        if (batch.Snapshot is { } snapshot)
            _snapshots.Save(snapshot);
    });

    public void Dispose()
    {
        database.Dispose();
        writerLock?.Dispose();
    }

    private static StoredDecision ReadDecision(DbDataReader row) => new(
        row.GetInt64(0), row.GetInt64(1), row.GetString(2), row.GetString(3), row.GetInt64(4), row.GetString(5), row.GetInt64(6) != 0,
        row.IsDBNull(7) ? null : row.GetString(7), row.GetFieldValue<byte[]>(8));

    private long LastRejection() => database.Number("SELECT MAX(number) FROM site.rejections");

    private void Write(Action write) => database.InTransaction(() =>
    {
        fence?.Check();
        write();
    });

    private void Insert(JournalEntry entry)
    {
        var read = (entry.What as EventReceived)?.Event;
        var body = JsonSerializer.SerializeToUtf8Bytes(entry.What, EngineJson.Contract.JournalPayload);
        database.Execute(
            "INSERT INTO site.entries VALUES ($1, $2, $3, $4, $5)",
            entry.Position,
            entry.At.ToUnixTimeTicks(),
            entry.Rules,
            read?.Id,
            body);
        foreach (var topic in read is null ? [] : EventKey.Of(read))
            database.Execute(
                "INSERT INTO site.topics VALUES ($1, $2, $3, $4, $5)",
                (int)topic.Kind,
                topic.Unit,
                topic.Key,
                read!.At.ToUnixTimeTicks(),
                entry.Position);
    }

    // Both lists are bounded, so that a broken sender cannot fill the disk.
    private void InsertTroubles(JournalBatch batch)
    {
        var number = batch.Refusals.Count > 0 ? LastRejection() : 0;
        foreach (var (at, refusal) in batch.Refusals)
            database.Execute(
                "INSERT INTO site.rejections VALUES ($1, $2, $3, $4)", ++number, at.ToUnixTimeTicks(), refusal.Cause, refusal.Fields);
        if (number > MostRejections)
            database.Execute("DELETE FROM site.rejections WHERE number <= $1", number - MostRejections);

        foreach (var ((what, value), count) in batch.Unmapped)
        {
            if (database.Execute("UPDATE site.unmapped SET count = count + $3 WHERE what = $1 AND value = $2", what, value, count) == 0
                && database.Number("SELECT COUNT(*) FROM site.unmapped") < DecisionEngine.Status.UnmappedFeedValue.Most)
            {
                database.Execute("INSERT INTO site.unmapped VALUES ($1, $2, $3)", what, value, count);
            }
        }

        // The list starts afresh with each site file, which may have mapped what was on it.
        if (batch.Entries.Exists(entry => entry.What is SiteConfiguration) && batch.Entries.Exists(entry => entry.What is WorkerStarted))
            database.Execute("DELETE FROM site.unmapped");
    }
}

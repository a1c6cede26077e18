using System.Data.Common;
using System.Text.Json;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Statements;
using Hospital.DecisionEngine.Status;
using NodaTime;

namespace Hospital.Adapters.Sql;

/// <summary>A site's journal in the tables of <see cref="Schema"/>.</summary>
/// <param name="database">It is disposed with the journal.</param>
/// <param name="lockFile">Held by the writer of a SQLite journal.</param>
/// <param name="lease">Held by the writer of a PostgreSQL journal.</param>
internal sealed class SqlJournal(Database database, IDisposable? lockFile = null, PostgresLease? lease = null) : IJournal
{
    private const string SelectDecisions = "SELECT number, position, id, stream, sequence, type, shadow, trace, body FROM site.decisions ";

    private readonly SqlSnapshots _snapshots = new(database);
    private readonly SqlStatements _statements = new(database);
    private readonly SqlRejections _rejections = new(database);
    private readonly SqlUnmappedValues _unmapped = new(database);
    private PreloadedEvents? _preloaded;

    public Database Database => database;

    /// <summary>What is still to be done before the tables can be used, because the store did not answer when it was opened.</summary>
    public Action? Preparation { get; set; }

    public IPolicyStore Policies { get; } = new SqlPolicyStore(database);

    public IStatementLog Statements => _statements;

    public byte[] PseudonymKey => field ??= ReadPseudonymKey();

    public static JournalPayload ReadPayload(DbDataReader row, int column) =>
        JsonSerializer.Deserialize(row.GetFieldValue<byte[]>(column), EngineJson.Contract.JournalPayload)!;

    public IEventHistory HistoryAt(long position) => new SqlHistory(database, position, () => _preloaded);

    public IReadOnlyList<JournalEntry> Entries(long after, int limit)
    {
        const string Sql = "SELECT position, at, rules, body FROM site.entries WHERE position > $1 ORDER BY position LIMIT $2";
        return database.Query(Sql, ReadEntry, after, limit);
    }

    public IReadOnlyList<StoredDecision> DecisionsOfEntries(long first, long last)
    {
        const string Sql = SelectDecisions + "WHERE position BETWEEN $1 AND $2 ORDER BY position, number";
        return database.Query(Sql, ReadDecision, first, last);
    }

    public IReadOnlyList<StoredDecision> DecisionsOfStream(string stream, long afterSequence, int limit)
    {
        const string Sql = SelectDecisions + "WHERE stream = $1 AND sequence > $2 ORDER BY sequence LIMIT $3";
        return database.Query(Sql, ReadDecision, stream, afterSequence, limit);
    }

    public IReadOnlyList<StoredDecision> DecisionsAfter(long number, int limit)
    {
        const string Sql = SelectDecisions + "WHERE number > $1 ORDER BY number LIMIT $2";
        return database.Query(Sql, ReadDecision, number, limit);
    }

    public long LastDecisionNumber() => database.QueryNumber("SELECT MAX(number) FROM site.decisions");

    public long Delivered(string sink) => database.QueryNumber("SELECT delivered FROM site.outlets WHERE name = $1", sink);

    public IReadOnlyDictionary<string, long> LastSequences()
    {
        const string Sql = "SELECT stream, MAX(sequence) FROM site.decisions GROUP BY stream";
        return database.Patiently(() => database.Query(Sql, row => KeyValuePair.Create(row.GetString(0), row.GetInt64(1))).ToDictionary());
    }

    public IReadOnlyList<Rejection> Rejections(long after, int limit) => _rejections.Read(after, limit);

    public IReadOnlyList<UnmappedFeedValue> Unmapped() => _unmapped.Read();

    public SiteSnapshot? LatestSnapshot() => _snapshots.Latest();

    public SiteSnapshot? BaseSnapshot() => _snapshots.Base();

    public void ReadTogether(IReadOnlyList<UnitEvent> coming, Action read) => database.ReadTogether(() =>
    {
        _preloaded = database.Dialect.IsPostgres && coming.Count > 0 ? new PreloadedEvents(database, coming) : null;
        try
        {
            read();
        }
        finally
        {
            _preloaded = null;
        }
    });

    public LeaseResult AcquireLease(bool force)
    {
        Preparation?.Invoke();
        Preparation = null;
        return lease?.Acquire(force) ?? LeaseResult.Renewed;
    }

    public void ReleaseLease() => lease?.Release();

    public void Prune(Instant before, Duration maxLateness)
    {
        var newBase = _snapshots.DailyBefore(before);
        if (newBase is null)
            return;

        var cut = _snapshots.DailyBefore(newBase.At - maxLateness);
        if (cut is null)
            return;

        database.Patiently(() => WriteUnderLease(new Retention(database, cut, newBase).Apply));
    }

    public void Commit(JournalBatch batch) => WriteUnderLease(() =>
    {
        ThrowIfHeadHasMoved(batch);
        InsertEntries(batch.Entries);
        _statements.Add(batch.Statements);
        InsertDecisions(batch.Decisions);
        SaveDelivered(batch);
        _rejections.Add(batch.Rejections);
        _unmapped.Add(batch.Unmapped);

        if (batch.ChangesSiteFile)
            _unmapped.Clear();

        if (batch.Snapshot is not null)
            _snapshots.Save(batch.Snapshot);
    });

    public void Dispose()
    {
        database.Dispose();
        lockFile?.Dispose();
    }

    private static JournalEntry ReadEntry(DbDataReader row) => new(
        Position: row.GetInt64(0),
        At: Instant.FromUnixTimeTicks(row.GetInt64(1)),
        Rules: row.GetInt32(2),
        Payload: ReadPayload(row, column: 3));

    private static StoredDecision ReadDecision(DbDataReader row) => new(
        Number: row.GetInt64(0),
        Position: row.GetInt64(1),
        Id: row.GetString(2),
        Stream: row.GetString(3),
        Sequence: row.GetInt64(4),
        Type: row.GetString(5),
        Shadow: row.GetInt64(6) != 0,
        Trace: row.IsDBNull(7) ? null : row.GetString(7),
        Json: row.GetFieldValue<byte[]>(8));

    private byte[] ReadPseudonymKey() =>
        database.Query("SELECT value FROM site.secrets WHERE name = 'pseudonyms'", row => row.GetFieldValue<byte[]>(0))[0];

    private void WriteUnderLease(Action write) => database.InTransaction(() =>
    {
        lease?.ThrowIfLost();
        write();
    });

    /// <summary>Behind a proxy, a server can fail over to a lagging replica with no error that a client would see.</summary>
    private void ThrowIfHeadHasMoved(JournalBatch batch)
    {
        if (lease is null || batch.Entries is not [var first, ..])
            return;

        var head = database.QueryNumber("SELECT MAX(position) FROM site.entries");
        if (head != first.Position - 1)
            throw new JournalException($"{database.Name}: the journal ends at entry {head}, and had {first.Position - 1}.");
    }

    private void InsertEntries(List<JournalEntry> entries)
    {
        database.Insert(
            "entries",
            entries.Column(entry => entry.Position),
            entries.Column(entry => entry.At.ToUnixTimeTicks()),
            entries.Column(entry => (long)entry.Rules),
            entries.Column(entry => (entry.Payload as EventReceived)?.Event.Id),
            entries.Column(entry => JsonSerializer.SerializeToUtf8Bytes(entry.Payload, EngineJson.Contract.JournalPayload)));

        var topics = new List<Topic>();
        foreach (var entry in entries)
        {
            if (entry.Payload is EventReceived { Event: var unitEvent })
                topics.AddRange(EventKey.Of(unitEvent).Select(key => new Topic(key, unitEvent.At, entry.Position)));
        }

        database.Insert(
            "topics",
            topics.Column(topic => (long)topic.Key.Kind),
            topics.Column(topic => topic.Key.Unit),
            topics.Column(topic => topic.Key.Key),
            topics.Column(topic => topic.At.ToUnixTimeTicks()),
            topics.Column(topic => topic.Position));
    }

    private void InsertDecisions(List<StoredDecision> decisions)
    {
        if (decisions.Count == 0)
            return;

        var lastNumber = LastDecisionNumber();
        database.Insert(
            "decisions",
            Enumerable.Range(1, decisions.Count).Column(count => lastNumber + count),
            decisions.Column(decision => decision.Position),
            decisions.Column(decision => decision.Id),
            decisions.Column(decision => decision.Stream),
            decisions.Column(decision => decision.Sequence),
            decisions.Column(decision => decision.Type),
            decisions.Column(decision => decision.Shadow ? 1L : 0L),
            decisions.Column(decision => decision.Trace),
            decisions.Column(decision => decision.Json));
    }

    private void SaveDelivered(JournalBatch batch)
    {
        const string Sql = "INSERT INTO site.outlets VALUES ($1, $2) ON CONFLICT (name) DO UPDATE SET delivered = $2";

        // With no entry, nothing has shown that no failover took the last decisions. A cursor past them would skip their successors.
        var mayHaveLostDecisions = lease is not null && batch.Entries.Count == 0 && batch.Delivered.Count > 0;
        var last = mayHaveLostDecisions ? LastDecisionNumber() : long.MaxValue;
        foreach (var (sink, number) in batch.Delivered)
            database.Execute(Sql, sink, Math.Min(number, last));
    }

    private readonly record struct Topic(EventKey Key, Instant At, long Position);
}

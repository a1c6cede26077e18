using System.Security.Cryptography;
using Hospital.DecisionEngine.Journal;

namespace Hospital.Adapters.Sql;

/// <summary>A site's tables. A released step is never edited: a change is a new step, and the format is the number of steps.</summary>
internal static class Schema
{
    /// <summary>Everything that a backup holds.</summary>
    public static readonly string[] Tables =
    [
        "entries", "topics", "decisions", "outlets", "rejections", "unmapped", "snapshots", "policies", "policy_log", "secrets",
    ];

    // Times are Unix ticks of 100 ns. Bodies are UTF-8 JSON. A snapshot is kept as 0 the latest, 1 a daily one, 2 the foundation.
    private static readonly string[] Steps =
    [
        """
        CREATE TABLE site.entries (
            position INTEGER PRIMARY KEY, at INTEGER NOT NULL, rules INTEGER NOT NULL, event_id TEXT UNIQUE, body BLOB NOT NULL);
        CREATE TABLE site.topics (
            kind INTEGER NOT NULL, unit TEXT NOT NULL, key TEXT NOT NULL, at INTEGER NOT NULL, position INTEGER NOT NULL,
            PRIMARY KEY (kind, unit, key, at, position)) WITHOUT ROWID;
        CREATE TABLE site.decisions (
            number INTEGER PRIMARY KEY, position INTEGER NOT NULL, id TEXT NOT NULL, stream TEXT NOT NULL, sequence INTEGER NOT NULL,
            type TEXT NOT NULL, shadow INTEGER NOT NULL, trace TEXT, body BLOB NOT NULL, UNIQUE (stream, sequence));
        CREATE INDEX decisions_by_entry ON site.decisions (position);
        CREATE TABLE site.outlets (name TEXT PRIMARY KEY, delivered INTEGER NOT NULL);
        CREATE TABLE site.rejections (number INTEGER PRIMARY KEY, at INTEGER NOT NULL, cause TEXT NOT NULL, fields TEXT NOT NULL);
        CREATE TABLE site.unmapped (what TEXT NOT NULL, value TEXT NOT NULL, count INTEGER NOT NULL, PRIMARY KEY (what, value));
        CREATE TABLE site.snapshots (
            position INTEGER PRIMARY KEY, at INTEGER NOT NULL, rules INTEGER NOT NULL, kept INTEGER NOT NULL, body BLOB NOT NULL);
        CREATE TABLE site.policies (version TEXT PRIMARY KEY, body TEXT NOT NULL);
        CREATE TABLE site.policy_log (number INTEGER PRIMARY KEY, body BLOB NOT NULL);
        CREATE TABLE site.secrets (name TEXT PRIMARY KEY, value BLOB NOT NULL);
        CREATE TABLE site.writer (fence INTEGER NOT NULL, until INTEGER NOT NULL);
        INSERT INTO site.writer VALUES (0, 0);
        """,
    ];

    public static Dialect Sqlite { get; } = new("", Pooled: false, "BEGIN IMMEDIATE", "BEGIN", Steps);

    // The timeout frees a site whose writer was paused in mid-transaction.
    public static Dialect Postgres(string schema) => new(
        $"\"{schema}\".",
        Pooled: true,
        "BEGIN; SET LOCAL idle_in_transaction_session_timeout = '5s'",
        "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
        [.. Steps.Select(step => step.Replace("INTEGER", "BIGINT").Replace("BLOB", "BYTEA").Replace(" WITHOUT ROWID", ""))]);

    public static void Migrate(Database database)
    {
        if (FormatOf(database) == database.Dialect.Steps.Count)
            return;

        // Another process may be doing the same, so the format is read again under a lock.
        database.InTransaction(() =>
        {
            if (database.Dialect.Pooled)
                database.Execute(
                    $"SELECT pg_advisory_xact_lock(hashtext('hospital')); "
                    + $"CREATE SCHEMA IF NOT EXISTS {database.Dialect.Schema.TrimEnd('.')}");
            database.Execute("CREATE TABLE IF NOT EXISTS site.formats (format BIGINT PRIMARY KEY)");
            for (var format = FormatOf(database); format < database.Dialect.Steps.Count; format++)
                database.Execute($"{database.Dialect.Steps[format]} INSERT INTO site.formats VALUES ({format + 1})");
            database.Execute(
                "INSERT INTO site.secrets VALUES ('pseudonyms', $1) ON CONFLICT DO NOTHING", RandomNumberGenerator.GetBytes(32));
        });
    }

    /// <summary>0 where the site has no tables.</summary>
    public static int FormatOf(Database database)
    {
        var exists = database.Number(database.Dialect.Pooled
            ? "SELECT COUNT(to_regclass('site.formats'))"
            : "SELECT COUNT(*) FROM sqlite_schema WHERE name = 'formats'");
        var format = exists == 0 ? 0 : database.Number("SELECT MAX(format) FROM site.formats");
        return format <= database.Dialect.Steps.Count
            ? (int)format
            : throw new JournalException(
                $"{database.Name} has format {format}, and this release reads up to {database.Dialect.Steps.Count}; upgrade.");
    }
}

using System.Security.Cryptography;
using Hospital.DecisionEngine.Journal;

namespace Hospital.Adapters.Sql;

/// <summary>A site's tables. A released migration is never edited: a change is a new one, and the format is how many there are.</summary>
internal static class Schema
{
    /// <summary>The tables that each format added, of those that a backup holds.</summary>
    private static readonly string[][] TablesAdded =
    [
        ["entries", "topics", "decisions", "outlets", "rejections", "unmapped", "snapshots", "policies", "policy_log", "secrets"],
        ["statements", "statement_keys"],
    ];

    /// <summary>
    /// Written for SQLite. Times are Unix ticks of 100 ns, and bodies are UTF-8 JSON. <c>topics</c> indexes the events,
    /// <c>outlets</c> says how far each sink has got, and <c>snapshots.kept</c> is a <see cref="SnapshotRole"/>.
    /// </summary>
    private static readonly string[] Migrations =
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
        """
        CREATE TABLE site.statements (sequence INTEGER PRIMARY KEY, at INTEGER NOT NULL, subject TEXT NOT NULL, body BLOB NOT NULL);
        CREATE TABLE site.statement_keys (key TEXT NOT NULL, sequence INTEGER NOT NULL, PRIMARY KEY (key, sequence)) WITHOUT ROWID;
        """,
    ];

    public static Dialect Sqlite { get; } = new(
        TablePrefix: "",
        IsPostgres: false,
        BeginWrite: "BEGIN IMMEDIATE",
        BeginRead: "BEGIN",
        Migrations: Migrations);

    /// <remarks>The timeout frees a site whose writer was paused in mid-transaction.</remarks>
    public static Dialect Postgres(string schemaName) => new(
        TablePrefix: $"\"{schemaName}\".",
        IsPostgres: true,
        BeginWrite: "BEGIN; SET LOCAL idle_in_transaction_session_timeout = '5s'",
        BeginRead: "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY",
        Migrations: [.. Migrations.Select(TranslateForPostgres)]);

    /// <summary>Everything that a backup of a store in some format holds.</summary>
    public static IEnumerable<string> TablesOf(int format) => TablesAdded.Take(format).SelectMany(tables => tables);

    /// <summary>Creates a site's tables, or brings them to the latest format.</summary>
    public static void Migrate(Database database)
    {
        if (FormatOf(database) == database.Dialect.LatestFormat)
            return;

        database.Patiently(() => database.InTransaction(() => ApplyMigrations(database)));
    }

    /// <summary>0 where the site has no tables.</summary>
    /// <exception cref="JournalException">A later release wrote them.</exception>
    public static int FormatOf(Database database)
    {
        if (!HasFormatsTable(database))
            return 0;

        var format = database.QueryNumber("SELECT MAX(format) FROM site.formats");
        var latest = database.Dialect.LatestFormat;
        if (format > latest)
            throw new JournalException($"{database.Name} has format {format}, and this release reads up to {latest}; upgrade.");

        return (int)format;
    }

    private static string TranslateForPostgres(string sql) =>
        sql.Replace("INTEGER", "BIGINT").Replace("BLOB", "BYTEA").Replace(" WITHOUT ROWID", "");

    private static bool HasFormatsTable(Database database)
    {
        if (database.Dialect.IsPostgres)
            return database.QueryNumber("SELECT COUNT(to_regclass('site.formats'))") > 0;

        return database.QueryNumber("SELECT COUNT(*) FROM sqlite_schema WHERE name = 'formats'") > 0;
    }

    private static void ApplyMigrations(Database database)
    {
        var dialect = database.Dialect;
        if (dialect.IsPostgres)
        {
            var quotedSchemaName = dialect.TablePrefix.TrimEnd('.');
            database.Execute($"SELECT pg_advisory_xact_lock(hashtext('hospital')); CREATE SCHEMA IF NOT EXISTS {quotedSchemaName}");
        }

        database.Execute("CREATE TABLE IF NOT EXISTS site.formats (format BIGINT PRIMARY KEY)");

        // Another process may have been doing the same, so the format is read again here, under the lock.
        for (var format = FormatOf(database); format < dialect.LatestFormat; format++)
            database.Execute($"{dialect.Migrations[format]} INSERT INTO site.formats VALUES ({format + 1})");

        var pseudonymKey = RandomNumberGenerator.GetBytes(HMACSHA256.HashSizeInBytes);
        database.Execute("INSERT INTO site.secrets VALUES ('pseudonyms', $1) ON CONFLICT DO NOTHING", pseudonymKey);
    }
}

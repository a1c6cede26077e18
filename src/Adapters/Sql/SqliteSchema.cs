using Hospital.DecisionEngine.Journal;

namespace Hospital.Adapters.Sql;

/// <summary>The journal's tables. A released step is never edited: a change is a new step, and the format is the number of steps.</summary>
internal static class SqliteSchema
{
    // Times are Unix ticks of 100 ns. Bodies are UTF-8 JSON.
    private static readonly string[] Steps =
    [
        """
        CREATE TABLE entries (position INTEGER PRIMARY KEY, at INTEGER NOT NULL, rules INTEGER NOT NULL, event_id TEXT UNIQUE, body BLOB NOT NULL);
        CREATE TABLE topics (
            kind INTEGER NOT NULL, unit TEXT NOT NULL, key TEXT NOT NULL, at INTEGER NOT NULL, position INTEGER NOT NULL,
            PRIMARY KEY (kind, unit, key, at, position)) WITHOUT ROWID;
        CREATE TABLE decisions (
            number INTEGER PRIMARY KEY AUTOINCREMENT, position INTEGER NOT NULL, id TEXT NOT NULL, unit TEXT NOT NULL,
            sequence INTEGER NOT NULL, type TEXT NOT NULL, body BLOB NOT NULL, UNIQUE (unit, sequence));
        CREATE INDEX decisions_by_entry ON decisions (position);
        CREATE TABLE outlets (name TEXT PRIMARY KEY, delivered INTEGER NOT NULL);
        CREATE TABLE rejections (number INTEGER PRIMARY KEY AUTOINCREMENT, at INTEGER NOT NULL, cause TEXT NOT NULL, fields TEXT NOT NULL);
        CREATE TABLE snapshots (position INTEGER PRIMARY KEY, rules INTEGER NOT NULL, body BLOB NOT NULL);
        """,
    ];

    public static void Migrate(Database database)
    {
        for (var format = FormatOf(database); format < Steps.Length; format++)
            database.InTransaction(() => database.Execute($"{Steps[format]} PRAGMA user_version = {format + 1};"));
    }

    public static void RequireCurrent(Database database)
    {
        if (FormatOf(database) < Steps.Length)
            throw new JournalException($"{database.Name} is empty or has an older format; \"hospital serve\" upgrades it.");
    }

    private static long FormatOf(Database database) => database.Query("PRAGMA user_version", row => row.GetInt64(0))[0] is var format && format <= Steps.Length
        ? format
        : throw new JournalException($"{database.Name} has format {format}, and this release reads up to {Steps.Length}; upgrade.");
}

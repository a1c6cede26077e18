using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Microsoft.Data.Sqlite;

namespace Hospital.Adapters.Sql;

/// <summary>A backup is a SQLite file of one site at one moment. Either store can make it, and either can take it.</summary>
internal static class Backups
{
    /// <summary>Safe beside a running worker.</summary>
    public static void Save(SqlStore store, string site, string path)
    {
        if (Path.Exists(path))
            throw new InvalidInputException($"{path} exists, and a backup replaces nothing; name a new file.");

        // Only a whole backup gets the name.
        var draft = $"{path}.{Environment.ProcessId}.tmp";
        using var from = store.Frozen(site);
        if (from.Number("SELECT MAX(position) FROM site.entries") == 0)
            throw new InvalidInputException($"no worker has run site {site} yet, so there is no journal to save.");
        try
        {
            using (var to = SqliteStore.ConnectTo(draft, SqliteOpenMode.ReadWriteCreate))
            {
                Schema.Migrate(to);
                Copy(from, to);
            }

            File.Move(draft, path);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    /// <returns>The site's id.</returns>
    public static string Restore(SqlStore store, string path)
    {
        // An older backup is upgraded in a copy, so that it stays as it was.
        var scratch = Directory.CreateTempSubdirectory("hospital-restore-");
        try
        {
            var copy = Path.Combine(scratch.FullName, "backup.db");
            File.Copy(File.Exists(path) ? path : throw new InvalidInputException($"{path}: there is no such file."), copy);
            new FileInfo(copy).IsReadOnly = false;
            using var from = new SqlJournal(SqliteStore.ConnectTo(copy, SqliteOpenMode.ReadWrite));
            var site = SiteOf(from, path);
            using var to = (SqlJournal)store.Open(site);
            if (to.Entries(0, 1).Count > 0 || to.Policies.Steps().Count > 0)
                throw new InvalidInputException(
                    $"{store.Name} already has a journal of site {site}; restore into an empty store, so that nothing is lost.");
            Copy(from.Database, to.Database);
            return site;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string SiteOf(SqlJournal backup, string path)
    {
        try
        {
            if (Schema.FormatOf(backup.Database) > 0)
                Schema.Migrate(backup.Database);
            return Recovery.Resume(backup).Site?.Id ?? throw new JournalException("It holds no entries.");
        }
        catch (JournalException error)
        {
            throw new InvalidInputException(
                $"{path} is not a backup that this release can read. "
                    + $"{error.Message.Replace(backup.Database.Name, "It", StringComparison.Ordinal)}",
                error);
        }
    }

    private static void Copy(Database from, Database to) => to.InTransaction(() =>
    {
        if (to.Dialect.Pooled)
            to.Execute("SET LOCAL idle_in_transaction_session_timeout = 0");
        foreach (var table in Schema.Tables)
        {
            to.Execute($"DELETE FROM site.{table}");
            string? insert = null;
            from.Visit($"SELECT * FROM site.{table}", row =>
            {
                var values = new object[row.FieldCount];
                row.GetValues(values);
                to.Execute(
                    insert ??= $"INSERT INTO site.{table} VALUES ({string.Join(", ", values.Select((_, i) => $"${i + 1}"))})", values);
            });
        }
    });
}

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

        using var source = store.ConnectToRead(site);
        if (source.QueryNumber("SELECT MAX(position) FROM site.entries") == 0)
            throw new InvalidInputException($"no worker has run site {site} yet, so there is no journal to save.");

        // Only a whole backup gets the name.
        var temporaryPath = $"{path}.{Environment.ProcessId}.tmp";
        try
        {
            CopyToNewFile(source, temporaryPath);
            File.Move(temporaryPath, path);
        }
        finally
        {
            if (File.Exists(temporaryPath))
                File.Delete(temporaryPath);
        }
    }

    /// <returns>The site's id.</returns>
    public static string Restore(SqlStore store, string path)
    {
        var temporaryDirectory = Directory.CreateTempSubdirectory("hospital-restore-");
        try
        {
            using var backup = OpenCopy(path, temporaryDirectory);
            var site = UpgradeAndReadSiteId(backup, path);

            using var target = (SqlJournal)store.Open(site);
            if (!IsEmpty(target))
            {
                throw new InvalidInputException(
                    $"{store.Name} already has a journal of site {site}; restore into an empty store, so that nothing is lost.");
            }

            CopyTables(backup.Database, target.Database);
            return site;
        }
        finally
        {
            temporaryDirectory.Delete(recursive: true);
        }
    }

    private static bool IsEmpty(SqlJournal journal) =>
        journal.Entries(after: 0, limit: 1).Count == 0 && journal.Policies.ReadLog().Count == 0;

    private static void CopyToNewFile(Database source, string path)
    {
        using var target = SqliteStore.ConnectTo(path, SqliteOpenMode.ReadWriteCreate);
        Schema.Migrate(target);
        CopyTables(source, target);
    }

    /// <summary>An older backup is upgraded in a copy, so that it stays as it was.</summary>
    private static SqlJournal OpenCopy(string path, DirectoryInfo directory)
    {
        if (!File.Exists(path))
            throw new InvalidInputException($"{path}: there is no such file.");

        var copyPath = Path.Combine(directory.FullName, "backup.db");
        File.Copy(path, copyPath);
        new FileInfo(copyPath).IsReadOnly = false;
        return new SqlJournal(SqliteStore.ConnectTo(copyPath, SqliteOpenMode.ReadWrite));
    }

    private static string UpgradeAndReadSiteId(SqlJournal backup, string path)
    {
        try
        {
            if (Schema.FormatOf(backup.Database) > 0)
                Schema.Migrate(backup.Database);

            var site = Recovery.Resume(backup).Site ?? throw new JournalException("It holds no entries.");
            return site.Id;
        }
        catch (JournalException error)
        {
            // The message names the copy, of which the operator knows nothing.
            var cause = error.Message.Replace(backup.Database.Name, "It", StringComparison.Ordinal);
            throw new InvalidInputException($"{path} is not a backup that this release can read. {cause}", error);
        }
    }

    private static void CopyTables(Database source, Database target) => target.InTransaction(() =>
    {
        // A slow source must not count as a paused writer.
        if (target.Dialect.IsPostgres)
            target.Execute("SET LOCAL idle_in_transaction_session_timeout = 0");

        foreach (var table in Schema.TablesOf(Schema.FormatOf(source)))
            CopyTable(source, target, table);
    });

    private static void CopyTable(Database source, Database target, string table)
    {
        target.Execute($"DELETE FROM site.{table}");

        string? insertSql = null;
        source.ForEachRow($"SELECT * FROM site.{table}", row =>
        {
            var values = new object[row.FieldCount];
            row.GetValues(values);
            insertSql ??= BulkInsert.RowSql(table, row.FieldCount);
            target.Execute(insertSql, values);
        });
    }
}

using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;
using Microsoft.Data.Sqlite;

namespace Hospital.Adapters.Sql;

/// <summary>A directory with one SQLite file for each site.</summary>
internal sealed class SqliteStore(string directory) : IJournalStore
{
    private const string Extension = ".db";

    /// <summary>The sites that have a journal here.</summary>
    public IEnumerable<string> Sites =>
        Directory.Exists(directory) ? Directory.GetFiles(directory, "*" + Extension).Select(file => Path.GetFileNameWithoutExtension(file)).Order() : [];

    public string PathOf(string site) => Path.Combine(directory, site + Extension);

    public IJournal Open(string site)
    {
        var writerLock = Lock(site);
        try
        {
            return new SqlJournal(Connect(site, SqliteOpenMode.ReadWriteCreate, database =>
            {
                // FULL: a commit is on the disk before anybody is told of it.
                database.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;");
                SqliteSchema.Migrate(database);
            }), writerLock);
        }
        catch
        {
            writerLock.Dispose();
            throw;
        }
    }

    /// <summary>The journal as it is at this moment, whatever a running worker goes on to write.</summary>
    public IJournal OpenToRead(string site) => File.Exists(PathOf(site))
        ? new SqlJournal(Connect(site, SqliteOpenMode.ReadOnly, database =>
        {
            database.Execute("BEGIN");
            SqliteSchema.RequireCurrent(database);
        }))
        : throw new InvalidInputException($"{PathOf(site)}: there is no journal here; give the --data directory that \"hospital serve\" used.");

    private Database Connect(string site, SqliteOpenMode mode, Action<Database> prepare)
    {
        var settings = new SqliteConnectionStringBuilder { DataSource = PathOf(site), Mode = mode, Pooling = false, DefaultTimeout = 5 };
        var database = new Database(new SqliteConnection(settings.ConnectionString), PathOf(site));
        try
        {
            prepare(database);
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    // The system lets go of the lock when the process dies, however it dies.
    private FileStream Lock(string site)
    {
        var path = PathOf(site) + ".lock";
        try
        {
            Directory.CreateDirectory(directory);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new JournalException($"{PathOf(site)} is in use by another worker; a site has one writer.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new JournalException($"{directory} cannot hold the journal. {error.Message}", error);
        }
    }
}

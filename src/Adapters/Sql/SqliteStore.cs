using Hospital.DecisionEngine.Journal;
using Microsoft.Data.Sqlite;

namespace Hospital.Adapters.Sql;

/// <summary>A directory with one SQLite file for each site.</summary>
internal sealed class SqliteStore(string directory) : SqlStore
{
    private const string Extension = ".db";

    public override string Name => directory;

    public static Database ConnectTo(string path, SqliteOpenMode mode)
    {
        var connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Mode = mode, Pooling = false, DefaultTimeout = 5 }.ConnectionString);
        return new Database(connection, Schema.Sqlite, path);
    }

    public override IReadOnlyList<string> Sites() =>
        Directory.Exists(directory)
            ? [.. Directory.GetFiles(directory, "*" + Extension).Select(file => Path.GetFileNameWithoutExtension(file)).Order()]
            : [];

    public override IJournal Open(string site)
    {
        var writerLock = Lock(site);
        try
        {
            return new SqlJournal(Prepared(site, Schema.Migrate), writerLock);
        }
        catch
        {
            writerLock.Dispose();
            throw;
        }
    }

    protected override Database Connect(string site)
    {
        Guarded(() => Directory.CreateDirectory(directory));
        var database = ConnectTo(PathOf(site), SqliteOpenMode.ReadWriteCreate);
        try
        {
            // FULL: a commit is on the disk before anybody is told of it. The cache is small because a worker may hold many sites.
            database.Execute("PRAGMA busy_timeout = 5000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA cache_size = -500;");
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    private string PathOf(string site) => Path.Combine(directory, site + Extension);

    // The system lets go of the lock when the process dies, however it dies.
    private FileStream Lock(string site) => Guarded(() =>
    {
        var path = Path.Combine(Directory.CreateDirectory(directory).FullName, site + Extension + ".lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new JournalException($"{PathOf(site)} is in use by another worker; a site has one writer.", error);
        }
    });

    private T Guarded<T>(Func<T> touch)
    {
        try
        {
            return touch();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new JournalException($"{directory} cannot hold the journal. {error.Message}", error);
        }
    }
}

using Hospital.DecisionEngine.Journal;
using Microsoft.Data.Sqlite;

namespace Hospital.Adapters.Sql;

/// <summary>A directory with one SQLite file for each site.</summary>
internal sealed class SqliteStore(string directory) : SqlStore
{
    private const string Extension = ".db";
    private const int LockTimeoutSeconds = 5;

    public override string Name => directory;

    public static Database ConnectTo(string path, SqliteOpenMode mode)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = mode,
            Pooling = false,
            DefaultTimeout = LockTimeoutSeconds,
        };
        return new Database(new SqliteConnection(settings.ConnectionString), Schema.Sqlite, name: path);
    }

    public override IReadOnlyList<string> Sites()
    {
        if (!Directory.Exists(directory))
            return [];

        var files = Directory.GetFiles(directory, "*" + Extension);
        return [.. files.Select(file => Path.GetFileNameWithoutExtension(file)).Order()];
    }

    public override IJournal Open(string site)
    {
        var lockFile = WithJournalErrors(() => OpenLockFile(site));
        try
        {
            return new SqlJournal(ConnectAndPrepare(site, Schema.Migrate), lockFile);
        }
        catch
        {
            lockFile.Dispose();
            throw;
        }
    }

    public override bool HasWriter(string site)
    {
        try
        {
            OpenLockFile(site).Dispose();
            return false;
        }
        catch (Exception error) when (error is JournalException or IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    protected override Database Connect(string site)
    {
        WithJournalErrors(() => Directory.CreateDirectory(directory));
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

    /// <summary>The system lets go of the lock when the process dies, however it dies.</summary>
    private FileStream OpenLockFile(string site)
    {
        var fullDirectory = Directory.CreateDirectory(directory).FullName;
        var path = Path.Combine(fullDirectory, site + Extension + ".lock");
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new JournalException($"{PathOf(site)} is in use by another worker; a site has one writer.", error);
        }
    }

    /// <summary>Reports a failure of the file system as one of the journal.</summary>
    private T WithJournalErrors<T>(Func<T> useDirectory)
    {
        try
        {
            return useDirectory();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new JournalException($"{directory} cannot hold the journal. {error.Message}", error);
        }
    }
}

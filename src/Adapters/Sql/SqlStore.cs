using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Input;

namespace Hospital.Adapters.Sql;

/// <summary>Journals in a SQL database, each site in tables of its own.</summary>
internal abstract class SqlStore : IJournalStore, IDisposable
{
    /// <summary>What errors call it.</summary>
    public abstract string Name { get; }

    /// <summary>The sites that have a journal here.</summary>
    public abstract IReadOnlyList<string> Sites();

    public abstract IJournal Open(string site);

    public virtual IJournal OpenWhenReachable(string site) => Open(site);

    public abstract bool HasWriter(string site);

    public IJournal OpenBesideWriter(string site) => new SqlJournal(ConnectAndPrepare(site, Schema.Migrate));

    /// <summary>The journal as it is at this moment, whatever a running worker goes on to write.</summary>
    public IJournal OpenToRead(string site) => new SqlJournal(ConnectToRead(site));

    /// <summary>The tables as they are at this moment. It creates and upgrades nothing.</summary>
    public Database ConnectToRead(string site)
    {
        if (!Sites().Contains(site))
            throw NoJournalError();

        return ConnectAndPrepare(site, PrepareToRead);
    }

    public InvalidInputException NoJournalError() =>
        new($"{Name}: there is no journal of that site here; give the --data or --postgres that \"hospital serve\" used.");

    public virtual void Dispose()
    {
    }

    protected abstract Database Connect(string site);

    /// <summary>Closes the connection again if it cannot be prepared.</summary>
    protected Database ConnectAndPrepare(string site, Action<Database> prepare)
    {
        var database = Connect(site);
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

    private static void PrepareToRead(Database database)
    {
        database.BeginConsistentRead();

        // An older format lacks only the statements, which none but the writer reads.
        if (Schema.FormatOf(database) == 0)
            throw new JournalException($"{database.Name} is empty; \"hospital serve\" starts a journal.");
    }
}

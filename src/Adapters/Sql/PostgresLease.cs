using Hospital.DecisionEngine.Journal;

namespace Hospital.Adapters.Sql;

/// <summary>
/// Keeps a site to one writer among several workers. Taking the site raises a fencing token that every commit checks,
/// so a worker that was only paused can never write on its old lease. The lease is timed by the database's clock alone.
/// </summary>
internal sealed class PostgresLease(Database database)
{
    private const string NowSeconds = "extract(epoch FROM clock_timestamp())::bigint";
    private const int LeaseSeconds = 6;

    /// <summary>Real tokens start at 1.</summary>
    private const long NoToken = 0;

    private long _token = NoToken;

    public bool IsHeldByAnybody() => database.QueryNumber($"SELECT COUNT(*) FROM site.writer WHERE until >= {NowSeconds}") > 0;

    /// <inheritdoc cref="IJournal.AcquireLease"/>
    public LeaseResult Acquire(bool force) => _token == NoToken ? Take(force) : Renew();

    /// <summary>The first statement of a transaction. Its lock makes a taker wait until that transaction has ended.</summary>
    public void ThrowIfLost()
    {
        var currentToken = database.QueryNumber("SELECT fence FROM site.writer FOR SHARE");
        if (_token == NoToken || _token != currentToken)
            throw new JournalException($"{database.Name}: another worker has taken the site.");
    }

    public void Release() => database.Execute("UPDATE site.writer SET until = 0 WHERE fence = $1", _token);

    private LeaseResult Take(bool force)
    {
        _token = database.QueryNumber(
            $"UPDATE site.writer SET fence = fence + 1, until = {NowSeconds} + {LeaseSeconds} "
            + $"WHERE $1 OR until < {NowSeconds} RETURNING fence",
            force);
        return _token == NoToken ? LeaseResult.Denied : LeaseResult.Acquired;
    }

    private LeaseResult Renew()
    {
        var rowsChanged = database.Execute($"UPDATE site.writer SET until = {NowSeconds} + {LeaseSeconds} WHERE fence = $1", _token);
        if (rowsChanged == 1)
            return LeaseResult.Renewed;

        // A worker that has just lost the site does not take it straight back.
        _token = NoToken;
        return LeaseResult.Denied;
    }
}

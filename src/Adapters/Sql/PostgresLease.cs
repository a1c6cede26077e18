using Hospital.DecisionEngine.Journal;

namespace Hospital.Adapters.Sql;

/// <summary>
/// Keeps a site to one writer among several workers. Taking the site raises a number that every commit checks,
/// so a worker that was only paused can never write on its old claim. The lease is timed by the database's clock alone.
/// </summary>
internal sealed class PostgresLease(Database database)
{
    private const string Now = "extract(epoch FROM clock_timestamp())::bigint";
    private const int LeaseSeconds = 6;

    private long _held;

    public LeaseResult Hold(bool force)
    {
        if (_held > 0 && database.Execute($"UPDATE site.writer SET until = {Now} + {LeaseSeconds} WHERE fence = $1", _held) == 1)
            return LeaseResult.Kept;

        // A worker that has just lost the site does not take it straight back.
        _held = _held > 0
            ? 0
            : database.Number(
                $"UPDATE site.writer SET fence = fence + 1, until = {Now} + {LeaseSeconds} WHERE $1 OR until < {Now} RETURNING fence",
                force);
        return _held > 0 ? LeaseResult.Taken : LeaseResult.Denied;
    }

    /// <summary>The first statement of a transaction. Its lock makes a taker wait until that transaction has ended.</summary>
    public void Check()
    {
        if (database.Number("SELECT fence FROM site.writer FOR SHARE") != _held || _held == 0)
            throw new JournalException($"{database.Name}: another worker has taken the site.");
    }

    public void Release() => database.Execute("UPDATE site.writer SET until = 0 WHERE fence = $1", _held);
}

using System.Diagnostics;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>
/// Whether this worker is the site's writer, and the upkeep that goes with that. Its timing never depends on the wall clock.
/// </summary>
internal sealed class WriterLease(Site site, IJournal journal, ILogger logger)
{
    private static readonly TimeSpan Renewal = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan PruneEvery = TimeSpan.FromHours(1);

    // A worker that wakes from a pause still holds messages that the broker has since given to another. They must not win the site back.
    private static readonly TimeSpan Deference = TimeSpan.FromSeconds(15);

    private long _askedAt;
    private long _lostAt;
    private long _prunedAt;
    private bool _began;

    public bool Held { get; private set; }

    public static JournalException Standby() => new("Another worker has this site, and this one stands by.");

    /// <returns><see cref="LeaseResult.Taken"/> until <see cref="Began"/> says that the start is stored.</returns>
    public LeaseResult Hold(bool force)
    {
        force = force && !Held && !Within(_lostAt, Deference);
        if (force || !Within(_askedAt, Renewal))
        {
            var claim = journal.Hold(force);
            if (claim == LeaseResult.Denied && (Held || _askedAt == 0))
                logger.StandingBy(site.Id);
            _lostAt = claim == LeaseResult.Denied && Held ? Stopwatch.GetTimestamp() : _lostAt;
            (_askedAt, _began, Held) = (Stopwatch.GetTimestamp(), _began && claim == LeaseResult.Kept, claim != LeaseResult.Denied);
        }

        return !Held ? LeaseResult.Denied : _began ? LeaseResult.Kept : LeaseResult.Taken;
    }

    public void Began() => _began = true;

    /// <summary>A commit failed, perhaps because the site was taken, so the store is asked again at once.</summary>
    public void Doubt() => _askedAt = 1;

    public void Release()
    {
        try
        {
            if (Held)
                journal.Release();
        }
        catch (JournalException)
        {
            // The hold lapses by itself.
        }
    }

    public void PruneIfDue(Instant now)
    {
        if (Within(_prunedAt, PruneEvery))
            return;
        _prunedAt = Stopwatch.GetTimestamp();
        journal.Prune(now - Duration.FromDays(site.RetainDays), Duration.FromDays(site.LateDays + 1));
    }

    private static bool Within(long since, TimeSpan span) => since > 1 && Stopwatch.GetElapsedTime(since) < span;
}

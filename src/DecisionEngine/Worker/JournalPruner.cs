using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Removes from a journal what is older than the site's <c>retainDays</c>: at the first chance, and then each hour.</summary>
/// <remarks>
/// What it removes is gone for good, so it believes the clock only once that has run for a day without a jump. Until then it counts
/// on from the last time that it did believe; at first, that of the feed's newest event.
/// </remarks>
internal sealed class JournalPruner(IJournal journal, IClock clock)
{
    private readonly Countdown _untilNextPrune = new(TimeSpan.FromHours(1));
    private readonly Countdown _untilClockIsBelieved = new(ClockJump.Probation.ToTimeSpan());
    private readonly SteadyClock _steadyClock = new(SteadyClock.RealElapsed);

    /// <summary>The believed time at which <see cref="SteadyClock.RealElapsed"/> was zero.</summary>
    private Instant? _origin;

    public void PruneIfDue(Site site)
    {
        if (_untilNextPrune.IsRunning)
            return;

        _untilNextPrune.Restart();
        var oldestToKeep = BelievedTime() - Duration.FromDays(site.RetainDays);
        journal.Prune(oldestToKeep, maxLateness: Duration.FromDays(site.LateDays + 1));
    }

    private Instant BelievedTime()
    {
        var now = clock.GetCurrentInstant();
        var elapsed = SteadyClock.RealElapsed();
        var hasJumped = _steadyClock.Observe(now, lastEntryAt: Instant.MinValue) is not null;
        if (hasJumped || _origin is null)
            _untilClockIsBelieved.Restart();

        _origin ??= Instant.Min(now, TimeByJournal() ?? now) - elapsed;
        if (!_untilClockIsBelieved.IsRunning)
            _origin = now - elapsed;

        return Instant.Min(now, _origin.Value + elapsed);
    }

    private Instant? TimeByJournal()
    {
        var snapshot = journal.LatestSnapshot();
        return snapshot?.Clock?.Doubted?.From ?? snapshot?.LastEventAt();
    }
}

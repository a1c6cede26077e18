using Hospital.DecisionEngine.Journal;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Removes from a journal what is older than the site's <c>retainDays</c>: at the first chance, and then each hour.</summary>
internal sealed class JournalPruner(IJournal journal, IClock clock)
{
    private readonly Countdown _untilNextPrune = new(TimeSpan.FromHours(1));

    public void PruneIfDue(Site site)
    {
        if (_untilNextPrune.IsRunning)
            return;

        _untilNextPrune.Restart();
        var oldestToKeep = clock.GetCurrentInstant() - Duration.FromDays(site.RetainDays);
        journal.Prune(oldestToKeep, maxLateness: Duration.FromDays(site.LateDays + 1));
    }
}

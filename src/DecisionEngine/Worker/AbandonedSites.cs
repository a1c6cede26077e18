using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Warns of patients in the store whose site no worker has, as happens when a site's id is changed.</summary>
internal sealed class AbandonedSites(IJournalStore store, IReadOnlyList<SiteWorker> workers)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMinutes(1);

    // A site with no writer does not change, so it is read once.
    private Dictionary<string, int> _presentBySite = [];

    public async Task WatchAsync(CancellationToken stoppingToken)
    {
        await Task.Yield();
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                Look();
            }
            catch (Exception error) when (error is JournalException or InvalidInputException)
            {
                // The workers report a store that is down, and another site's tables may be closed to this user.
            }

            await Task.Delay(Interval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private void Look()
    {
        var others = store.Sites().Except(workers.Select(worker => worker.Site.Id));
        _presentBySite = others.Where(site => !store.HasWriter(site)).ToDictionary(site => site, CountPresent);

        var counts = _presentBySite.Where(site => site.Value > 0).Select(site => $"{site.Key} ({MessageText.Count(site.Value, "patient")})");
        var listed = string.Join(", ", counts);
        var text = $"The store holds open stays of a site that no worker has: {listed}. If this site's id was changed, change it back.";
        foreach (var worker in workers)
            worker.Monitor.Troubles.Set(TroubleKind.AbandonedSite, listed.Length > 0 ? text : null);
    }

    private int CountPresent(string site)
    {
        if (_presentBySite.TryGetValue(site, out var known))
            return known;

        using var journal = store.OpenToRead(site);
        return Recovery.Resume(journal).Units.Sum(unit => unit.State.Patients.Count);
    }
}

using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Worker;

/// <summary>A worker's sites, and each edit to their files.</summary>
internal sealed class SiteSource
{
    private readonly WatchedFile<IReadOnlyList<Site>>? _file;

    /// <exception cref="InvalidInputException">A site cannot be loaded, or cannot be served.</exception>
    public SiteSource(DecisionEngineOptions options)
    {
        if (options.Sites is not null && options.SiteFile != DecisionEngineOptions.DefaultSiteFile)
            throw new InvalidInputException($"the engine has both SiteFile ({options.SiteFile}) and AddSite; use one or the other.");

        if (options.Sites is null)
            _file = new WatchedFile<IReadOnlyList<Site>>(options.SiteFile, () => Prepare(options.LoadSites(options.SiteFile)));

        AtStart = _file?.Current ?? Prepare(options.Sites!);

        IReadOnlyList<Site> Prepare(IReadOnlyList<Site> sites) =>
            FitForLiveUse([.. sites.Select(site => site.AddCustomRules(options.CustomRules))]);
    }

    public IReadOnlyList<Site> AtStart { get; }

    /// <exception cref="InvalidInputException">It has a unit that is only a model for study.</exception>
    public static void RequireFitForLiveUse(Site site)
    {
        if (site.Units.FirstOrDefault(unit => unit.Preemptive) is { } unit)
        {
            throw new InvalidInputException(
                $"unit {unit.Id} is preemptive, a model for study: live advice never takes a patient out of a bed. Remove \"preemptive\".");
        }
    }

    /// <summary>Hands each worker its site file as it now is, or the reason why that cannot be used.</summary>
    public async Task WatchAsync(IReadOnlyList<SiteWorker> workers, CancellationToken stoppingToken)
    {
        while (_file is not null && !stoppingToken.IsCancellationRequested)
        {
            await Task.Delay(WatchedFile<Site>.PollInterval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            _file.Refresh();

            var problem = _file.Error ?? WhyRestartIsNeeded(_file.Current);
            foreach (var worker in workers)
                worker.Edit.Offer(_file.Current.FirstOrDefault(site => site.Id == worker.Site.Id), problem);
        }
    }

    private static IReadOnlyList<Site> FitForLiveUse(IReadOnlyList<Site> sites)
    {
        foreach (var site in sites)
            RequireFitForLiveUse(site);

        var sitesById = sites.GroupBy(site => site.Id, StringComparer.OrdinalIgnoreCase);
        if (sitesById.FirstOrDefault(group => group.Count() > 1) is { } sameId)
            throw new InvalidInputException($"site {sameId.Key} is added twice; give each site its own id.");

        return sites;
    }

    private string? WhyRestartIsNeeded(IReadOnlyList<Site> sites)
    {
        var changed = sites.Select(site => site.Id).ToHashSet();
        changed.SymmetricExceptWith(AtStart.Select(site => site.Id));
        return changed.Count == 0 ? null : $"A site is added, renamed or removed only by a restart: {string.Join(", ", changed.Order())}.";
    }
}

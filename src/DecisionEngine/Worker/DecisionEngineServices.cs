using Hospital.DecisionEngine.Journal;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Puts the engine into a host.</summary>
public static class DecisionEngineServices
{
    /// <summary>The tag of the health checks that must pass before the engine can take traffic.</summary>
    internal const string ReadyTag = "ready";

    /// <summary>
    /// Adds the worker, <see cref="IDecisionEngine"/> and their health checks. Until a store is added the journal is in memory.
    /// Each site's <see cref="IDecisionEngine"/> is also a keyed service under its id; with several sites, that is the only way to it.
    /// A registered <see cref="IClock"/> replaces the system's.
    /// </summary>
    public static DecisionEngineBuilder AddDecisionEngine(this IServiceCollection services, Action<DecisionEngineOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);

        services.AddOptions<DecisionEngineOptions>().Configure(options => configure?.Invoke(options));
        var alreadyAdded = services.Any(service => service.ServiceType == typeof(SiteWorkers));
        if (!alreadyAdded)
            AddServices(services);

        return new DecisionEngineBuilder(services);
    }

    private static void AddServices(IServiceCollection services)
    {
        services.TryAddSingleton<IClock>(SystemClock.Instance);
        services.TryAddSingleton<IJournalStore, MemoryStore>();

        services.AddMetrics();
        services.AddSingleton<Telemetry>();
        services.AddSingleton<SiteWorkers>();
        services.AddSingleton<IDecisionEngine>(CreateClient);
        services.AddKeyedSingleton<IDecisionEngine>(KeyedService.AnyKey, CreateClientOfSite);
        services.AddHostedService(provider => provider.GetRequiredService<SiteWorkers>());

        services.AddHealthChecks()
            .AddCheck<JournalHealth>("journal", tags: [ReadyTag])
            .AddCheck<PolicyHealth>("policies")
            .AddCheck<TroubleHealth>("troubles");
    }

    private static EngineClient CreateClient(IServiceProvider provider) =>
        new(() => OnlyWorker(provider.GetRequiredService<SiteWorkers>()), provider.GetRequiredService<IClock>());

    private static EngineClient CreateClientOfSite(IServiceProvider provider, object? key)
    {
        var workers = provider.GetRequiredService<SiteWorkers>();
        var site = workers.Sites.FirstOrDefault(site => site.Id.Equals(key))
            ?? throw new InvalidOperationException($"The engine has no site {key}; it has {SiteIds(workers)}.");

        return new EngineClient(() => workers[site.Id], provider.GetRequiredService<IClock>());
    }

    /// <summary>To take the first of several would put one hospital's patients into another's journal.</summary>
    private static SiteWorker OnlyWorker(SiteWorkers workers)
    {
        if (workers.Sites.Count > 1)
        {
            throw new InvalidOperationException(
                $"The engine has the sites {SiteIds(workers)}; ask for IDecisionEngine as a keyed service, with the site's id as its key.");
        }

        return workers[site: null];
    }

    private static string SiteIds(SiteWorkers workers) => string.Join(", ", workers.Sites.Select(site => site.Id));
}

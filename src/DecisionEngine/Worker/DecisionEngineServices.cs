using Hospital.DecisionEngine.Journal;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Puts the engine into a host.</summary>
public static class DecisionEngineServices
{
    /// <summary>The tag of the health checks that must pass before the engine can take traffic.</summary>
    internal const string Ready = "ready";

    /// <summary>
    /// Adds the worker, <see cref="IDecisionEngine"/> and their health checks. Until a store is added the journal is in memory.
    /// A registered <see cref="IClock"/> replaces the system's.
    /// </summary>
    public static DecisionEngineBuilder AddDecisionEngine(this IServiceCollection services, Action<DecisionEngineOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        services.AddOptions<DecisionEngineOptions>().Configure(options => configure?.Invoke(options));
        if (services.Any(service => service.ServiceType == typeof(SiteWorker)))
            return new DecisionEngineBuilder(services);

        services.TryAddSingleton<IClock>(SystemClock.Instance);
        services.TryAddSingleton<IJournalStore, MemoryJournal>();
        services.AddSingleton(provider =>
            provider.GetRequiredService<IOptions<DecisionEngineOptions>>().Value is var options && options.Site is { } site ? site : SiteFiles.Load(options.SiteFile));
        services.AddSingleton<SiteWorker>();
        services.AddSingleton<IDecisionEngine, EngineClient>();
        services.AddHostedService(provider => provider.GetRequiredService<SiteWorker>());
        services.AddHostedService<OutboxRelay>();
        services.AddHealthChecks().AddCheck<JournalHealth>("journal", tags: [Ready]).AddCheck<PolicyHealth>("policies");
        return new DecisionEngineBuilder(services);
    }
}

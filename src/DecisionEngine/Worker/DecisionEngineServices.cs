using Hospital.DecisionEngine.Journal;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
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
        if (services.Any(service => service.ServiceType == typeof(SiteWorkers)))
            return new DecisionEngineBuilder(services);

        services.TryAddSingleton<IClock>(SystemClock.Instance);
        services.TryAddSingleton<IJournalStore, MemoryStore>();
        services.AddMetrics().AddSingleton<Telemetry>().AddSingleton<SiteWorkers>();
        services.AddSingleton<IDecisionEngine>(provider =>
            new EngineClient(() => provider.GetRequiredService<SiteWorkers>()[null], provider.GetRequiredService<IClock>()));
        services.AddHostedService(provider => provider.GetRequiredService<SiteWorkers>());
        services.AddHealthChecks().AddCheck<JournalHealth>("journal", tags: [Ready]).AddCheck<PolicyHealth>("policies");
        return new DecisionEngineBuilder(services);
    }
}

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
        services.AddHostedService(provider => provider.GetRequiredService<SiteWorkers>());

        services.AddHealthChecks()
            .AddCheck<JournalHealth>("journal", tags: [ReadyTag])
            .AddCheck<PolicyHealth>("policies")
            .AddCheck<TroubleHealth>("troubles");
    }

    private static EngineClient CreateClient(IServiceProvider provider)
    {
        return new EngineClient(FirstWorker, provider.GetRequiredService<IClock>());

        SiteWorker FirstWorker() => provider.GetRequiredService<SiteWorkers>()[site: null];
    }
}

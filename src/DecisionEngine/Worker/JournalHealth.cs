using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Unhealthy while events cannot be stored, and degraded on a standby, which should get no traffic.</summary>
internal sealed class JournalHealth(SiteWorkers workers) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(Check());

    private HealthCheckResult Check()
    {
        if (workers.All.Count < workers.Sites.Count)
            return HealthCheckResult.Unhealthy("The journal is not open.");

        foreach (var worker in workers.All)
        {
            if (worker.Monitor.StoreError is { } storeError)
                return HealthCheckResult.Unhealthy(storeError);
        }

        if (!workers.All.Any(worker => worker.Monitor.IsActive))
            return HealthCheckResult.Degraded("Standing by: another worker has every site.");

        return HealthCheckResult.Healthy();
    }
}

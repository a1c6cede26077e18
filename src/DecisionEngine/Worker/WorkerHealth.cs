using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Unhealthy while events cannot be stored.</summary>
internal sealed class JournalHealth(SiteWorker worker) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(worker.Trouble is { } trouble ? HealthCheckResult.Unhealthy(trouble) : HealthCheckResult.Healthy());
}

/// <summary>Degraded while a policy has given way to today's practice.</summary>
internal sealed class PolicyHealth(SiteWorker worker) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(worker.Fallbacks is { IsEmpty: false } fallbacks ? HealthCheckResult.Degraded(string.Join(' ', fallbacks)) : HealthCheckResult.Healthy());
}

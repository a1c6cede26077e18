using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Unhealthy while events cannot be stored, and degraded on a standby, which should get no traffic.</summary>
internal sealed class JournalHealth(SiteWorkers workers) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(
            workers.All.Count < workers.Sites.Count ? HealthCheckResult.Unhealthy("The journal is not open.")
            : workers.All.Select(worker => worker.Pulse.Trouble).OfType<string>().FirstOrDefault() is { } trouble
                ? HealthCheckResult.Unhealthy(trouble)
            : workers.All.Any(worker => worker.Pulse.Active) ? HealthCheckResult.Healthy()
            : HealthCheckResult.Degraded("Standing by: another worker has every site."));
}

/// <summary>Degraded while a policy is refused, or has given way to today's practice.</summary>
internal sealed class PolicyHealth(SiteWorkers workers) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(
            workers.All.SelectMany(worker => worker.Pulse.Units.SelectMany(unit => unit.Fallbacks).Concat(worker.Policies.Refusals))
                .ToList() is { Count: > 0 } troubles
                ? HealthCheckResult.Degraded(string.Join(' ', troubles))
                : HealthCheckResult.Healthy());
}

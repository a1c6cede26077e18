using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Degraded while a policy is refused, or has given way to today's practice.</summary>
internal sealed class PolicyHealth(SiteWorkers workers) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var problems = new List<string>();
        foreach (var worker in workers.All)
        {
            problems.AddRange(worker.Monitor.Fallbacks);
            problems.AddRange(worker.Policies.Refusals);
        }

        var result = problems.Count == 0 ? HealthCheckResult.Healthy() : HealthCheckResult.Degraded(string.Join(' ', problems));
        return Task.FromResult(result);
    }
}

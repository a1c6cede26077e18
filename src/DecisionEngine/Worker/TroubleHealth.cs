using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Degraded while any site has a <see cref="Trouble"/>.</summary>
internal sealed class TroubleHealth(SiteWorkers workers) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var texts = workers.All.SelectMany(worker => worker.Monitor.Troubles.Current, (worker, each) => $"{worker.Site.Id}: {each.Text}");
        var description = string.Join(' ', texts);
        return Task.FromResult(description.Length == 0 ? HealthCheckResult.Healthy() : HealthCheckResult.Degraded(description));
    }
}

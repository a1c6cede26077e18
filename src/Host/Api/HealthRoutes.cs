using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Hospital.Host.Api;

internal static class HealthRoutes
{
    private const string JournalCheck = "journal";

    /// <summary>
    /// <c>/healthz</c> tells of every check, and fails only if events cannot be stored. <c>/readyz</c> needs the broker too.
    /// </summary>
    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        var probes = MapProbeGroup(routes);
        probes.MapHealthChecks("/healthz", new HealthCheckOptions { ResponseWriter = WriteAsync });
        probes.MapHealthChecks("/readyz", new HealthCheckOptions
        {
            Predicate = check => check.Tags.Contains(DecisionEngineServices.ReadyTag),
            ResultStatusCodes = { [HealthStatus.Degraded] = StatusCodes.Status503ServiceUnavailable },
            ResponseWriter = WriteAsync,
        });
    }

    /// <summary><c>/activez</c> is for routing: this worker holds the site and can store, whatever the broker does.</summary>
    public static void MapActiveProbe(this IEndpointRouteBuilder routes) => MapProbeGroup(routes).Map("/activez", ProbeActiveAsync);

    private static RouteGroupBuilder MapProbeGroup(IEndpointRouteBuilder routes) =>
        routes.MapGroup("").AllowAnonymous().DisableRateLimiting().ExcludeFromDescription();

    private static async Task<IResult> ProbeActiveAsync(
        HealthCheckService health, SiteWorkers workers, string? site, CancellationToken cancellationToken)
    {
        var isActive = site is null ? await IsJournalHealthyAsync(health, cancellationToken) : CanStore(workers, site);
        var status = isActive ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
        return Results.Json(new ActiveJson(isActive), statusCode: status);
    }

    private static async Task<bool> IsJournalHealthyAsync(HealthCheckService health, CancellationToken cancellationToken)
    {
        var report = await health.CheckHealthAsync(check => check.Name == JournalCheck, cancellationToken);
        return report.Entries[JournalCheck].Status == HealthStatus.Healthy;
    }

    private static bool CanStore(SiteWorkers workers, string siteId) =>
        workers.All.Any(worker => worker.Site.Id == siteId && worker.Monitor.IsActive && worker.Monitor.StoreError is null);

    private static Task WriteAsync(HttpContext context, HealthReport report)
    {
        // The details name servers and files, so a stranger gets only the status.
        var maySeeDetails = RolePolicies.MayMonitor(context);
        var checks = new Dictionary<string, CheckJson>();
        foreach (var (name, check) in report.Entries)
            checks[name] = new CheckJson(check.Status, maySeeDetails ? check.Description : null);

        return context.Response.WriteAsJsonAsync(new HealthJson(report.Status, checks));
    }

    private sealed record HealthJson(HealthStatus Status, Dictionary<string, CheckJson> Checks);

    private sealed record CheckJson(HealthStatus Status, string? Detail);

    private sealed record ActiveJson(bool Active);
}

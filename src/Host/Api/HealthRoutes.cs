using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Hospital.Host.Api;

internal static class HealthRoutes
{
    /// <summary>
    /// <c>/healthz</c> tells of every check, and fails only if events cannot be stored. <c>/readyz</c> needs the broker too.
    /// </summary>
    public static void MapHealth(this IEndpointRouteBuilder routes)
    {
        var open = routes.MapGroup("").AllowAnonymous().DisableRateLimiting();
        open.MapHealthChecks("/healthz", new HealthCheckOptions { ResponseWriter = WriteAsync });
        open.MapHealthChecks("/readyz", new HealthCheckOptions
        {
            Predicate = check => check.Tags.Contains(DecisionEngineServices.Ready),
            ResultStatusCodes = { [HealthStatus.Degraded] = StatusCodes.Status503ServiceUnavailable },
            ResponseWriter = WriteAsync,
        });
    }

    // The details name servers and files, so a stranger gets only the status.
    private static Task WriteAsync(HttpContext context, HealthReport report) => context.Response.WriteAsJsonAsync(new
    {
        report.Status,
        Checks = report.Entries.ToDictionary(
            check => check.Key,
            check => new { check.Value.Status, Detail = context.User.IsInRole(Roles.Viewer) ? check.Value.Description : null }),
    });
}

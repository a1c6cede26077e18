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
        var anonymous = routes.MapGroup("").AllowAnonymous().DisableRateLimiting();
        anonymous.MapHealthChecks("/healthz", new HealthCheckOptions { ResponseWriter = WriteAsync });
        anonymous.MapHealthChecks("/readyz", new HealthCheckOptions
        {
            Predicate = check => check.Tags.Contains(DecisionEngineServices.ReadyTag),
            ResultStatusCodes = { [HealthStatus.Degraded] = StatusCodes.Status503ServiceUnavailable },
            ResponseWriter = WriteAsync,
        });
    }

    private static Task WriteAsync(HttpContext context, HealthReport report)
    {
        // The details name servers and files, so a stranger gets only the status.
        var maySeeDetails = context.User.IsInRole(Roles.Viewer);
        var checks = new Dictionary<string, CheckJson>();
        foreach (var (name, check) in report.Entries)
            checks[name] = new CheckJson(check.Status, maySeeDetails ? check.Description : null);

        return context.Response.WriteAsJsonAsync(new HealthJson(report.Status, checks));
    }

    private sealed record HealthJson(HealthStatus Status, Dictionary<string, CheckJson> Checks);

    private sealed record CheckJson(HealthStatus Status, string? Detail);
}

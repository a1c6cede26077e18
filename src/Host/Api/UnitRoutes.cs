using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;

namespace Hospital.Host.Api;

internal static class UnitRoutes
{
    public static void MapUnits(this IEndpointRouteBuilder routes)
    {
        routes.MapGet("/api/v1/units/{unit}", (string unit, Site site, IDecisionEngine engine, CancellationToken aborted) =>
            engine.GetUnitAsync(Known(site, unit), aborted));
        routes.MapGet("/api/v1/units/{unit}/next-shift", async (string unit, Site site, IDecisionEngine engine, CancellationToken aborted) =>
            await engine.PreviewShiftAsync(Known(site, unit), aborted)
            ?? throw new BadHttpRequestException("No shift is coming; list \"shifts\" and \"nurses\" in the site file.", StatusCodes.Status404NotFound));

        routes.MapGet("/api/v1/units/{unit}/decisions", (string unit, long? after, int? limit, Site site, IDecisionEngine engine, CancellationToken aborted) =>
            engine.GetDecisionsAsync(Known(site, unit), after ?? 0, Paging.Limit(limit), aborted));
    }

    private static string Known(Site site, string unit) => site.FindUnit(unit)?.Id ?? throw new BadHttpRequestException(
        $"{Wording.Quote(unit)} is not a unit of this site; {Wording.Suggest(unit, site.Units.Select(known => known.Id))}", StatusCodes.Status404NotFound);
}

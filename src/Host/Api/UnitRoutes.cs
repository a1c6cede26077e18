using Hospital.Host.Access;
using Hospital.Host.Pages;
using Hospital.Host.Web;
using Hospital.Training.Forecasting;

namespace Hospital.Host.Api;

internal static class UnitRoutes
{
    public static void MapUnits(this IEndpointRouteBuilder api)
    {
        var units = api.MapGroup("/units").WithTags("Units").RequireAuthorization(Roles.Viewer);
        units.MapGet("", (RequestContext scope) => scope.Site.Units.Select(unit => unit.Id)).WithSummary("The units' ids.");
        units.MapGet("/{unit}", async (RequestContext scope) => (await scope.Engine.GetUnitAsync(scope.Unit.Id, scope.Aborted))!)
            .WithSummary("A unit as the feed has it now, with the advice in force.");
        units.MapGet("/{unit}/next-shift", async (RequestContext scope) => await scope.Engine.PreviewShiftAsync(scope.Unit.Id, scope.Aborted)
                ?? throw Problems.NotFound("No shift is coming; list \"shifts\" and \"nurses\" in the site file."))
            .WithSummary("The next shift's plan, if the unit stayed as it is.");
        units.MapGet("/{unit}/forecast", async (RequestContext scope, ForecastCache forecasts) => await forecasts.GetAsync(
            scope.Worker, scope.Unit, scope.Aborted)
                ?? throw Problems.NotFound(ForecastCache.NoModel))
            .WithSummary("The queue and the free beds over the next 8 hours.");
    }
}

using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Status;
using Hospital.Host.Access;
using Hospital.Host.Web;
using Hospital.Training.Forecasting;
using Hospital.Training.Forecasting.Live;
using Hospital.Training.Outlook;

namespace Hospital.Host.Api;

internal static class UnitRoutes
{
    public static void MapUnits(this IEndpointRouteBuilder api)
    {
        var units = api.MapGroup("/units").WithTags("Units").RequireAuthorization(Roles.Viewer);
        units.MapGet("", ListIds).WithSummary("The units' ids.");
        units.MapGet("/{unit}", GetStatusAsync).WithSummary("A unit as the feed has it now, with the advice in force.");
        units.MapGet("/{unit}/next-shift", PreviewShiftAsync).WithSummary("The next shift's plan, if the unit stayed as it is.");
        units.MapGet("/{unit}/forecast", GetForecastAsync).WithSummary("Arrivals, the number present and beds over the next day.");
    }

    private static IEnumerable<string> ListIds(RequestContext request) => request.Site.Units.Select(unit => unit.Id);

    private static async Task<UnitStatus> GetStatusAsync(RequestContext request)
    {
        var status = await request.Engine.GetUnitAsync(request.Unit.Id, request.Aborted);
        return status!;
    }

    private static async Task<NurseAssignment> PreviewShiftAsync(RequestContext request)
    {
        var plan = await request.Engine.PreviewShiftAsync(request.Unit.Id, request.Aborted);
        return plan ?? throw Problems.NotFound("No shift is coming; list \"shifts\" and \"nurses\" in the site file.");
    }

    private static async Task<ForecastAnswer> GetForecastAsync(RequestContext request, LiveForecasts forecasts, OutlookCache outlooks)
    {
        var forecast = await forecasts.GetAsync(request.Worker, request.Unit, request.Aborted);
        var outlook = await outlooks.GetAsync(request.Worker, request.Unit, request.Aborted);
        if (forecast is null && outlook is null)
            throw Problems.NotFound(UnitForecaster.NothingToGoBy);

        return ForecastAnswer.Of(forecast, outlook);
    }
}

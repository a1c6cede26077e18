using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Host.Pages;
using Hospital.Host.Resources;
using Hospital.Host.Web;
using Hospital.Training.Forecasting.Live;
using Hospital.Training.Outlook;

namespace Hospital.Host.Board;

/// <summary>The board's pages, each a Razor component over a view, and the two files that they load.</summary>
internal static class BoardRoutes
{
    /// <summary>They are served as one, in this order.</summary>
    private static readonly string[] StyleSheets = ["charts.css", "board.css", "beds.css", "screens.css"];

    public static void MapBoard(this IEndpointRouteBuilder routes)
    {
        var pages = routes.MapGroup("").WithMetadata(new BoardPageMetadata()).RequireAuthorization(Roles.Viewer).ExcludeFromDescription();
        pages.MapGet("/", HomeAsync);
        pages.MapGet("/feed", FeedAsync);
        pages.MapGet("/units/{unit}", UnitAsync);
        pages.MapGet("/units/{unit}/shift", ShiftAsync);
        pages.MapGet("/units/{unit}/policies", PoliciesAsync);

        var style = string.Concat(StyleSheets.Select(EmbeddedResources.Read));
        var script = EmbeddedResources.Read("board.js");
        var files = routes.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        files.MapGet("/board.css", () => Results.Text(style, "text/css; charset=utf-8"));
        files.MapGet("/board.js", () => Results.Text(script, "text/javascript; charset=utf-8"));
    }

    private static async Task<IResult> HomeAsync(
        HttpContext context, SiteWorkers workers, LiveForecasts forecasts, WaitRanges ranges, string? site)
    {
        if (site is null && workers.Sites.Count > 1)
        {
            var sitesPage = await Html.RenderAsync<SitesPage, SitesView>(SitesView.Of(context, workers));
            return Results.Content(sitesPage, Html.ContentType);
        }

        var request = RequestContext.Of(context);
        var lookahead = new Lookahead(request.Worker, forecasts, ranges);
        return await LivePage.ServeAsync<OverviewPage, OverviewView>(request, () => OverviewView.ReadAsync(request, lookahead));
    }

    private static Task<IResult> FeedAsync(RequestContext request) =>
        LivePage.ServeAsync<FeedPage, FeedView>(request, () => FeedView.ReadAsync(request));

    private static Task<IResult> UnitAsync(RequestContext request, LiveForecasts forecasts, WaitRanges ranges)
    {
        var lookahead = new Lookahead(request.Worker, forecasts, ranges);
        return LivePage.ServeAsync<UnitPage, UnitView>(request, () => UnitView.ReadAsync(request, lookahead));
    }

    private static Task<IResult> ShiftAsync(RequestContext request, bool? next) =>
        LivePage.ServeAsync<ShiftPage, ShiftView>(request, () => ShiftView.ReadAsync(request, isNext: next == true));

    private static Task<IResult> PoliciesAsync(RequestContext request) =>
        LivePage.ServeAsync<PoliciesPage, PoliciesView>(request, () => PoliciesView.ReadAsync(request));
}

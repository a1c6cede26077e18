using System.Net.ServerSentEvents;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Access;
using Hospital.Host.Pages;
using Hospital.Host.Resources;
using Hospital.Host.Web;
using Hospital.Training.Forecasting;
using Microsoft.AspNetCore.Components;

namespace Hospital.Host.Board;

/// <summary>Each page's address gives the page; or, asked for as an event stream, the page again whenever it may have changed.</summary>
internal static class BoardRoutes
{
    /// <summary>A page is sent at least this often, which is how a browser knows that it is still connected.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(2);

    /// <summary>And at most this often, so that a burst of events costs the engine little.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(200);

    public static void MapBoard(this IEndpointRouteBuilder routes)
    {
        var pages = routes.MapGroup("").WithMetadata(new BoardPage()).RequireAuthorization(Roles.Viewer).ExcludeFromDescription();
        pages.MapGet("/", (HttpContext context, SiteWorkers workers, string? site) => site is null && workers.Sites.Count > 1
            ? SitesAsync(workers)
            : ServeAsync<OverviewPage, OverviewView>(RequestContext.Of(context), OverviewView.OfAsync));
        pages.MapGet("/feed", (RequestContext scope) => ServeAsync<FeedPage, FeedView>(scope, FeedView.OfAsync));
        pages.MapGet("/units/{unit}", (RequestContext scope, ForecastCache forecasts) =>
            ServeAsync<UnitPage, UnitView>(scope, _ => UnitView.OfAsync(scope, forecasts)));
        pages.MapGet("/units/{unit}/shift", (RequestContext scope, bool? next) =>
            ServeAsync<ShiftPage, ShiftView>(scope, _ => ShiftView.OfAsync(scope, next == true)));
        pages.MapGet("/units/{unit}/policies", (RequestContext scope) => ServeAsync<PoliciesPage, PoliciesView>(scope, PoliciesView.OfAsync));

        var (style, script) = (EmbeddedResources.Read("charts.css") + EmbeddedResources.Read("board.css"), EmbeddedResources.Read("board.js"));
        var files = routes.MapGroup("").AllowAnonymous().ExcludeFromDescription();
        files.MapGet("/board.css", () => Results.Text(style, "text/css; charset=utf-8"));
        files.MapGet("/board.js", () => Results.Text(script, "text/javascript; charset=utf-8"));
    }

    private static async Task<IResult> SitesAsync(SiteWorkers workers) => Page(await Html.RenderAsync<SitesPage, SiteWorkers>(workers));

    private static async Task<IResult> ServeAsync<TPage, TView>(RequestContext scope, Func<RequestContext, Task<TView>> read)
        where TPage : IComponent
    {
        // The first is rendered before a stream starts, while a wrong address can still be refused.
        var changed = scope.Worker.Pulse.Changed;
        var first = await RenderAsync();
        return scope.WantsStream ? TypedResults.ServerSentEvents(Stream()) : Page(first);

        async Task<string> RenderAsync()
        {
            try
            {
                return await Html.RenderAsync<TPage, TView>(await read(scope));
            }
            catch (JournalException)
            {
                return await Html.RenderAsync<UnavailablePage, BoardView>(new BoardView(scope));
            }
        }

        async IAsyncEnumerable<SseItem<string>> Stream()
        {
            using var life = scope.StreamLife();
            for (var page = first; ; page = await RenderAsync())
            {
                yield return new SseItem<string>(page) { ReconnectionInterval = Rest };
                await Task.Delay(Rest, life.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                await changed.WaitAsync(Heartbeat, life.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (life.IsCancellationRequested)
                    break;
                changed = scope.Worker.Pulse.Changed;
            }
        }
    }

    private static IResult Page(string html) => Results.Content(html, "text/html; charset=utf-8");
}

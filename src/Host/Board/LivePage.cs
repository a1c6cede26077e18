using System.Net.ServerSentEvents;
using Hospital.DecisionEngine.Journal;
using Hospital.Host.Pages;
using Hospital.Host.Web;
using Microsoft.AspNetCore.Components;

namespace Hospital.Host.Board;

/// <summary>A page's address gives the page; or, asked for as an event stream, the page again whenever it may have changed.</summary>
internal sealed class LivePage(RequestContext request, Func<Task<string>> render) : IResult
{
    public static async Task<IResult> ServeAsync<TPage, TView>(RequestContext request, Func<Task<TView>> readView)
        where TPage : IComponent
    {
        return request.WantsStream ? new LivePage(request, RenderAsync) : Results.Content(await RenderAsync(), Html.ContentType);

        async Task<string> RenderAsync()
        {
            try
            {
                return await Html.RenderAsync<TPage, TView>(await readView());
            }
            catch (JournalException)
            {
                return await Html.RenderAsync<UnavailablePage, BoardView>(new BoardView(request));
            }
        }
    }

    public async Task ExecuteAsync(HttpContext httpContext)
    {
        var pages = httpContext.RequestServices.GetRequiredService<SharedPages>();
        var key = new BoardView(request).Key;
        using var lifetime = request.BeginStream();
        var page = pages.Join(key);
        try
        {
            // The first comes before the stream starts, while a wrong address can still be refused.
            var shown = await page.NextAsync(shown: null, RenderEventAsync, pages.Count, lifetime.Token);
            httpContext.Response.ContentType = "text/event-stream";
            httpContext.Response.Headers.CacheControl = "no-cache,no-store";
            while (true)
            {
                await httpContext.Response.Body.WriteAsync(shown.Bytes, request.Aborted);
                shown = await page.NextAsync(shown, RenderEventAsync, pages.Count, lifetime.Token);
                lifetime.Token.ThrowIfCancellationRequested();
            }
        }
        catch (OperationCanceledException) when (lifetime.IsCancellationRequested)
        {
            // A stream ends so.
        }
        finally
        {
            pages.Leave(key);
        }
    }

    private async Task<PageEvent> RenderEventAsync()
    {
        // Taken before the read, so that no change is missed.
        var outdated = request.Worker.Monitor.Changed;
        SseItem<string>[] page = [new(await render()) { ReconnectionInterval = SharedPage.MinInterval }];
        using var bytes = new MemoryStream();
        await SseFormatter.WriteAsync(page.ToAsyncEnumerable(), bytes);
        return new PageEvent(bytes.GetBuffer().AsMemory(0, (int)bytes.Length), outdated);
    }
}

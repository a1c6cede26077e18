using System.Net.ServerSentEvents;
using Hospital.DecisionEngine.Journal;
using Hospital.Host.Pages;
using Hospital.Host.Web;
using Microsoft.AspNetCore.Components;

namespace Hospital.Host.Board;

/// <summary>A page's address gives the page; or, asked for as an event stream, the page again whenever it may have changed.</summary>
internal static class LivePage
{
    /// <summary>A page is sent at least this often, which is how a browser knows that it is still connected.</summary>
    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(2);

    /// <summary>And at most this often, so that a burst of events costs the engine little.</summary>
    private static readonly TimeSpan MinInterval = TimeSpan.FromMilliseconds(200);

    public static async Task<IResult> ServeAsync<TPage, TView>(RequestContext request, Func<Task<TView>> readView)
        where TPage : IComponent
    {
        // The first is rendered before a stream starts, while a wrong address can still be refused.
        var first = await RenderAsync<TPage, TView>(request, readView);
        if (!request.WantsStream)
            return Results.Content(first.Html, Html.ContentType);

        return TypedResults.ServerSentEvents(FollowAsync<TPage, TView>(request, readView, first));
    }

    private static async IAsyncEnumerable<SseItem<string>> FollowAsync<TPage, TView>(
        RequestContext request, Func<Task<TView>> readView, Rendering page)
        where TPage : IComponent
    {
        using var lifetime = request.BeginStream();
        while (true)
        {
            yield return new SseItem<string>(page.Html) { ReconnectionInterval = MinInterval };

            await Task.Delay(MinInterval, lifetime.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await page.Outdated.WaitAsync(Heartbeat, lifetime.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (lifetime.IsCancellationRequested)
                yield break;

            page = await RenderAsync<TPage, TView>(request, readView);
        }
    }

    private static async Task<Rendering> RenderAsync<TPage, TView>(RequestContext request, Func<Task<TView>> readView)
        where TPage : IComponent
    {
        // Taken before the read, so that no change is missed.
        var outdated = request.Worker.Monitor.Changed;
        try
        {
            var view = await readView();
            return new Rendering(await Html.RenderAsync<TPage, TView>(view), outdated);
        }
        catch (JournalException)
        {
            return new Rendering(await Html.RenderAsync<UnavailablePage, BoardView>(new BoardView(request)), outdated);
        }
    }

    /// <param name="Html">The whole page.</param>
    /// <param name="Outdated">Completes when the worker stores something that the page may not show.</param>
    private sealed record Rendering(string Html, Task Outdated);
}

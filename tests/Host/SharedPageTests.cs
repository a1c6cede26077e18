using System.Net.ServerSentEvents;
using Hospital.Host.Board;
using Hospital.Tests.Harness;
using Microsoft.Extensions.DependencyInjection;

namespace Hospital.Tests.Host;

public sealed class SharedPageTests
{
    [Fact]
    public async Task Fifty_screens_share_each_rendering_and_go_on_when_the_one_that_renders_leaves()
    {
        using var page = new SharedPage();
        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(Wait.Cancel);
        var news = new TaskCompletionSource();
        var renderings = 0;
        Task<PageEvent> RenderAsync() => Task.FromResult(new PageEvent(new[] { (byte)++renderings }, news.Task));
        var first = await page.NextAsync(shown: null, RenderAsync, pagesOpen: 1, Wait.Cancel);

        var leaver = page.NextAsync(first, RenderAsync, pagesOpen: 1, leaving.Token);
        var stayers = Enumerable.Range(0, 49).Select(_ => page.NextAsync(first, RenderAsync, pagesOpen: 1, Wait.Cancel)).ToList();
        var joiner = await page.NextAsync(shown: null, RenderAsync, pagesOpen: 1, Wait.Cancel);
        await leaving.CancelAsync();
        news.SetResult();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => leaver);
        Assert.Same(first, joiner);
        Assert.All(await Task.WhenAll(stayers), next => Assert.Equal([2], next.Bytes.ToArray()));
    }

    [Fact]
    public async Task A_stream_has_its_own_callers_rights_and_nobodys_name_and_is_forgotten_when_it_ends()
    {
        await using var server = await Hosted.StartAsync($"{{{Hosted.KeysOfEveryRole()}}}", Make.SiteOf(Make.ThreeClasses));
        await server.SendAsync(Make.Arrival("v1", "07:50", "2"));
        var pages = server.App.Services.GetRequiredService<SharedPages>();

        using (var clinician = await FollowAsync(server, "clinician"))
        using (var viewer = await FollowAsync(server, "viewer"))
        {
            var withButtons = await FirstPageAsync(clinician);
            Assert.Contains("data-post", withButtons);
            Assert.DoesNotContain("the clinician", withButtons);
            Assert.DoesNotContain("data-post", await FirstPageAsync(viewer));
        }

        await Wait.Until("the pages to be dropped", () => pages.Count == 0);
    }

    private static async Task<HttpResponseMessage> FollowAsync(Hosted server, string role)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "/units/ed") { Headers = { { "Accept", "text/event-stream" } } };
        request.Headers.Authorization = new("Bearer", Hosted.KeyOf(role));
        return await server.Http.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, Wait.Cancel);
    }

    private static async Task<string> FirstPageAsync(HttpResponseMessage stream)
    {
        var events = SseParser.Create(await stream.Content.ReadAsStreamAsync(Wait.Cancel)).EnumerateAsync(Wait.Cancel);
        return (await events.FirstAsync(Wait.Cancel)).Data;
    }
}

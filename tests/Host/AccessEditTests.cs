using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

public sealed class AccessEditTests
{
    private static readonly TimeSpan AtOnce = TimeSpan.FromSeconds(30);

    [Theory]
    [InlineData("serve")]
    [InlineData("trainer")]
    public async Task A_running_service_takes_up_a_good_edit_and_tells_of_a_bad_one(string command)
    {
        using var folder = new Scratch();
        folder.Write("site.json", SiteText(ThreeClasses));
        folder.Write("access.json", Quoted($"{{'keys': [{Hosted.Key("viewer")}]}}"));
        var url = new Uri($"http://127.0.0.1:{Wait.FreePort()}");
        using var service = Child.Hospital(folder, [command, "--access", "access.json", "--urls", $"{url}"]);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = url };
        http.DefaultRequestHeaders.Add("X-Api-Key", Hosted.KeyOf("viewer"));
        await Wait.Until("the start", () => service.Errors.Contains("Listening on"));

        folder.Write("access.json", Quoted("{'kyes': []}"));
        await Wait.Until("the complaint", async () => (await AccessHealthAsync()).Contains("kyes"));
        Assert.Contains("degraded", await AccessHealthAsync(), StringComparison.Ordinal);
        Assert.Equal(HttpStatusCode.OK, await ScrapeAsync());

        folder.Write("access.json", Quoted($"{{'keys': [{Hosted.Key("metrics")}]}}"));
        await Wait.Until("the withdrawal", async () => await ScrapeAsync() == HttpStatusCode.Unauthorized);
        Assert.Contains("healthy", await AccessHealthAsync(), StringComparison.Ordinal);

        async Task<string> AccessHealthAsync()
        {
            var health = await http.GetFromJsonAsync<JsonElement>("/healthz", Wait.Cancel);
            return health.GetProperty("checks").GetProperty("access").GetRawText();
        }

        async Task<HttpStatusCode> ScrapeAsync()
        {
            using var answer = await http.GetAsync("/metrics", Wait.Cancel);
            return answer.StatusCode;
        }
    }

    [Fact]
    public async Task Even_the_last_key_can_be_withdrawn_and_its_cookie_and_streams_stop()
    {
        await using var server = await Hosted.StartAsync($"{{'keys': [{Hosted.Key("viewer")}]}}", SiteOf(ThreeClasses));
        using var screen = new Visitor();
        await screen.EnterKeyAsync(server.Url, Hosted.KeyOf("viewer"));
        using var board = await screen.FollowAsync(server.Url, "/units/ed");
        using var decisions = await screen.FollowAsync(server.Url, "/api/v1/units/ed/decisions/stream");

        await server.EditAccessAsync("{'keys': []}");

        await EndOfAsync(board);
        await EndOfAsync(decisions);
        Assert.Equal(401, await screen.FetchAsync(server.Url));
        Assert.Contains("degraded", await server.Http.GetStringAsync("/healthz", Wait.Cancel), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_withdrawn_role_stops_for_a_session_and_a_token_that_are_already_out()
    {
        await using var provider = await LocalProvider.StartAsync();
        provider.Groups = ["nurses"];
        await using var server = await Hosted.StartAsync(Access("nurses"), SiteOf(ThreeClasses));
        using var nurse = new Visitor();
        var token = provider.Token("beds");
        Assert.Equal(200, await nurse.OpenAsync(server.Url));
        Assert.Equal(200, await server.StatusAsync("GET", "/api/v1/units", token));

        await server.EditAccessAsync(Access("doctors"));

        Assert.Equal(403, await nurse.FetchAsync(server.Url));
        Assert.Equal(403, await server.StatusAsync("GET", "/api/v1/units", token));

        string Access(string viewers) => provider.AccessFile($"'audience': 'beds', 'roles': {{'viewer': ['{viewers}']}}");
    }

    [Fact]
    public async Task A_provider_can_be_added_and_replaced_and_a_withdrawn_key_does_not_block_signing_in()
    {
        await using var first = await LocalProvider.StartAsync();
        await using var second = await LocalProvider.StartAsync();
        first.Groups = ["viewer"];
        second.Groups = ["viewer"];
        await using var server = await Hosted.StartAsync($"{{'keys': [{Hosted.Key("viewer")}]}}", SiteOf(ThreeClasses));
        using var nurse = new Visitor();
        await nurse.EnterKeyAsync(server.Url, Hosted.KeyOf("viewer"));

        await server.EditAccessAsync(first.AccessFile("'audience': 'beds'"));
        Assert.Equal(200, await nurse.OpenAsync(server.Url));
        Assert.Equal(200, await server.StatusAsync("GET", "/api/v1/units", first.Token("beds")));

        await server.EditAccessAsync(second.AccessFile("'audience': 'beds'"));
        Assert.Equal(401, await nurse.FetchAsync(server.Url));
        Assert.Equal(401, await server.StatusAsync("GET", "/api/v1/units", first.Token("beds")));
        Assert.Equal(200, await nurse.OpenAsync(server.Url));
        Assert.NotNull(second.ScopesAskedFor);
    }

    [Fact]
    public async Task An_edit_to_the_rate_reaches_a_caller_who_is_already_known()
    {
        await using var server = await Hosted.StartAsync($"{{{Hosted.KeysOfEveryRole()}}}", SiteOf(ThreeClasses));
        Assert.Equal(200, await AskAsync());

        await server.EditAccessAsync($"{{{Hosted.KeysOfEveryRole()}, 'requestsPerSecond': 1}}");

        Assert.Contains(429, await Task.WhenAll(Enumerable.Range(0, 60).Select(_ => AskAsync())));

        Task<int> AskAsync() => server.StatusAsync("GET", "/api/v1/units", Hosted.KeyOf("viewer"));
    }

    private static Task<string> EndOfAsync(HttpResponseMessage stream) =>
        stream.EnsureSuccessStatusCode().Content.ReadAsStringAsync(Wait.Cancel).WaitAsync(AtOnce, Wait.Cancel);
}

using Hospital.Host.Access;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

public sealed class SiteRoleTests
{
    private static readonly Site North = SiteNamed("north");
    private static readonly Site South = SiteNamed("south");
    private static readonly string NorthAdministrator = $"{{'keys': [{Hosted.Key("administrator", "'sites': ['north']")}]}}";
    private static readonly string Key = Hosted.KeyOf("administrator");

    [Fact]
    public async Task A_key_that_is_limited_to_a_site_opens_no_route_of_another()
    {
        await using var server = await Hosted.StartAsync(NorthAdministrator, North, South);

        foreach (var route in AccessTests.RoutesOfASite.Select(route => route.Split(' ')))
        {
            var path = AccessTests.ExampleOf(route[1]);
            var own = await server.StatusAsync(route[0], $"{path}?site=north", Key);
            Assert.True(own is not (401 or 403 or >= 500), $"{path} gave {own}.");
            Assert.Equal((path, 403), (path, await server.StatusAsync(route[0], $"{path}?site=south", Key)));
            Assert.Equal((path, 403), (path, await server.StatusAsync(route[0], $"{path}?site=north&site=south", Key)));
        }
    }

    [Fact]
    public async Task What_tells_of_every_site_shows_a_limited_key_nothing_of_the_others()
    {
        await using var server = await Hosted.StartAsync(NorthAdministrator, North, South);
        server.Http.DefaultRequestHeaders.Add("X-Api-Key", Key);
        server.WriteAccess("{'south': 1}");
        await Wait.Until("a detail", async () => (await ReadAsync("/healthz")).Contains("degraded"));

        Assert.Contains("?site=north", await ReadAsync("/"), StringComparison.Ordinal);
        Assert.DoesNotContain("south", await ReadAsync("/"), StringComparison.Ordinal);
        Assert.DoesNotContain("south", await ReadAsync("/healthz?site=north"), StringComparison.Ordinal);
        Assert.Equal(403, await server.StatusAsync("GET", "/metrics?site=north"));

        Task<string> ReadAsync(string path) => server.Http.GetStringAsync(path, Wait.Cancel);
    }

    [Theory]
    [InlineData("north", 200)]
    [InlineData("south", 403)]
    public async Task A_worker_of_one_site_needs_no_site_named_to_apply_the_limit(string siteId, int status)
    {
        await using var server = await Hosted.StartAsync(NorthAdministrator, SiteNamed(siteId));

        Assert.Equal(status, await server.StatusAsync("GET", "/api/v1/units/ed", Key));
        Assert.Equal(status, await server.StatusAsync("GET", "/metrics", Key));
    }

    [Fact]
    public async Task A_group_can_give_one_role_everywhere_and_another_at_one_site()
    {
        await using var provider = await LocalProvider.StartAsync();
        provider.Groups = ["nurses"];
        const string RoleMap = "'roles': {'viewer': ['nurses'], 'clinician': [{'value': 'nurses', 'sites': ['north']}]}";
        await using var server = await Hosted.StartAsync(provider.AccessFile($"'audience': 'beds', {RoleMap}"), North, South);
        await server.SendAsync(Arrival("a", "08:00"));
        var token = provider.Token("beds");
        using var page = await server.AskAsync("GET", "/units/ed?site=north", token);

        Assert.Contains("Override", await page.Content.ReadAsStringAsync(Wait.Cancel), StringComparison.Ordinal);
        Assert.Equal(200, await server.StatusAsync("GET", "/units/ed?site=south", token));
        Assert.Equal(403, await RespondAsync("south"));
        Assert.Equal(200, await RespondAsync("north"));

        Task<int> RespondAsync(string siteId) =>
            server.StatusAsync("POST", $"/api/v1/units/ed/decisions/1/response?site={siteId}", token, "{'accepted': true}");
    }

    [Fact]
    public async Task The_command_limits_a_key_to_sites()
    {
        using var folder = new Scratch();

        await Child.RunAsync(folder, "key screen --role viewer --only-site north --only-site south");

        Assert.Equal(["north", "south"], AccessFile.Watch(folder["access.json"]).Current.Keys[0].Sites!.Value);
    }

    private static Site SiteNamed(string id) => SiteReader.Read(SiteText(ThreeClasses).Replace("test", id), id);
}

using System.Net.Http.Json;
using System.Text.Json;
using System.Text.RegularExpressions;
using Hospital.Host.Access;
using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

public sealed partial class PublicPathTests
{
    private static readonly string[] Pages =
    [
        "/", "/sign-in", "/?site=test", "/feed?site=test", "/units/ed?site=test", "/units/ed/shift?site=test",
        "/units/ed/policies?site=test",
    ];

    [Theory]
    [InlineData("")]
    [InlineData("/ward/beds")]
    public async Task Every_address_that_the_server_gives_out_is_under_the_urls_path(string prefix)
    {
        var access = $"{{'url': 'https://example.org/ward/beds', {Hosted.KeysOfEveryRole()}}}";
        var annex = SiteReader.Read(SiteText(ThreeClasses).Replace("test", "annex"), "annex");
        await using var server = await Hosted.StartAsync(access, SiteOf(ThreeClasses), annex);
        await server.SendAsync(Arrival("a", "08:00"));
        server.Http.DefaultRequestHeaders.Add("X-Api-Key", Hosted.KeyOf("administrator"));

        foreach (var page in Pages)
        {
            var addresses = Address().Matches(await server.Http.GetStringAsync(prefix + page, Wait.Cancel));
            Assert.NotEmpty(addresses);
            Assert.All(addresses, address => Assert.StartsWith("/ward/beds/", address.Groups[1].Value, StringComparison.Ordinal));
        }

        var openApi = await server.Http.GetFromJsonAsync<JsonElement>($"{prefix}/openapi/v1.json", Wait.Cancel);
        Assert.Equal("https://example.org/ward/beds", openApi.GetProperty("servers")[0].GetProperty("url").GetString());

        using var signedIn = await server.AskAsync("POST", $"{prefix}/sign-in", body: $"key={Hosted.KeyOf("viewer")}");
        Assert.Equal("/ward/beds/", signedIn.Headers.Location?.OriginalString);
        Assert.Contains("path=/ward/beds;", signedIn.Headers.GetValues("Set-Cookie").Single(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_path_that_is_also_a_route_is_refused()
    {
        using var folder = new Scratch();
        var path = folder.Write("access.json", Quoted($"{{'url': 'https://example.org/units/', {Hosted.KeysOfEveryRole()}}}"));

        var error = Assert.Throws<InvalidInputException>(() => AccessFile.Watch(path));

        Assert.Contains("url has a path that is also", error.Message, StringComparison.Ordinal);
    }

    [GeneratedRegex("(?:href|src|action|data-post)=\"(/[^\"]*)\"")]
    private static partial Regex Address();
}

using System.Net;
using System.Security.Cryptography;
using Hospital.Tests.Harness;
using Microsoft.AspNetCore.Routing;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

public sealed class AccessTests
{
    private const string Anybody = "none viewer clinician feed metrics administrator";
    private const string Viewers = "viewer clinician administrator";
    private const string Monitors = "viewer clinician metrics administrator";
    private const string Unit = "/api/v1/units/{unit}";

    private static readonly Dictionary<string, string[]> Allowed = new()
    {
        [Anybody] =
        [
            "GET /healthz", "GET /readyz", "GET /activez", "GET /board.css", "GET /board.js", "GET /sign-in", "POST /sign-in",
            "POST /sign-out",
        ],
        ["viewer clinician feed metrics administrator"] = ["GET /openapi/{documentName}.json"],
        [Monitors] = ["GET /metrics"],
        [Viewers] =
        [
            "GET /", "GET /feed", "GET /units/{unit}", "GET /units/{unit}/shift", "GET /units/{unit}/policies",
            "GET /api/v1/rejections",
            "GET /api/v1/unmapped",
            "GET /api/v1/units/",
            $"GET {Unit}",
            $"GET {Unit}/next-shift",
            $"GET {Unit}/forecast",
            $"GET {Unit}/decisions", $"GET {Unit}/decisions/stream", $"GET {Unit}/challenger/decisions", $"GET {Unit}/responses",
            $"GET {Unit}/policies/", $"GET {Unit}/policies/log",
        ],
        ["feed administrator"] = ["POST /api/v1/events"],
        ["clinician administrator"] = [$"POST {Unit}/decisions/{{sequence:long}}/response"],
        ["administrator"] = [$"POST {Unit}/policies/activation", $"POST {Unit}/policies/rollback", $"POST {Unit}/policies/round"],
    };

    internal static IEnumerable<string> RoutesOfASite =>
        Allowed.Where(each => each.Key is not (Anybody or Monitors)).SelectMany(each => each.Value);

    internal static string ExampleOf(string pattern) =>
        pattern.Replace("{unit}", "ed").Replace("{sequence:long}", "1").Replace("{documentName}", "v1");

    [Fact]
    public async Task Every_route_is_tried_with_every_role_and_with_none()
    {
        await using var server = await Hosted.StartAsync($"{{{Hosted.KeysOfEveryRole()}}}", SiteOf(ThreeClasses));
        var routes = ((IEndpointRouteBuilder)server.App).DataSources.SelectMany(source => source.Endpoints).Cast<RouteEndpoint>()
            .Select(route => $"{route.Metadata.GetMetadata<HttpMethodMetadata>()?.HttpMethods[0] ?? "GET"} {route.RoutePattern.RawText}");
        Assert.Equal(Allowed.Values.SelectMany(each => each).Order(), routes.Order());

        foreach (var (allowed, route) in Allowed.SelectMany(each => each.Value, (each, route) => (each.Key.Split(' '), route.Split(' '))))
        {
            var path = ExampleOf(route[1]);
            var body = path == "/sign-in" ? $"key={Hosted.KeyOf("feed")}" : "{}";
            foreach (var role in Anybody.Split(' ').Append("forged"))
            {
                var status = await server.StatusAsync(route[0], path, role == "none" ? null : Hosted.KeyOf(role), body);
                var expected = allowed.Contains(role == "forged" ? "none" : role) ? 0 : role is "none" or "forged" ? 401 : 403;
                Assert.Equal((path, role, expected), (path, role, status is 401 or 403 or >= 500 ? status : 0));
            }
        }
    }

    [Fact]
    public async Task A_token_must_be_the_providers_own_current_and_meant_for_this_server()
    {
        await using var provider = await LocalProvider.StartAsync();
        await using var server = await Hosted.StartAsync(
            $"{{'oidc': {{'authority': '{provider.Authority}', 'audience': 'beds', 'roleClaim': 'groups', 'roles': {{'viewer': "
                + $"['staff']}}}}}}",
            SiteOf(ThreeClasses));
        using var stranger = RSA.Create(2048);
        provider.Groups = ["staff", "administrator"];

        Assert.Equal(200, await server.StatusAsync("GET", "/api/v1/units/ed", provider.Token("beds")));
        Assert.Equal(403, await server.StatusAsync("POST", "/api/v1/units/ed/policies/round", provider.Token("beds")));
        foreach (var token in (string[])
        [
            provider.Token("pharmacy"), provider.Token("beds", minutesLeft: -5), provider.Token("beds", signer: stranger),
        ])
        {
            Assert.Equal(401, await server.StatusAsync("GET", "/api/v1/units/ed", token));
        }
    }

    [Fact]
    public async Task A_flood_from_one_caller_is_refused_and_holds_up_no_other()
    {
        await using var server = await Hosted.StartAsync($"{{{Hosted.KeysOfEveryRole()}, 'requestsPerSecond': 1}}", SiteOf(ThreeClasses));

        var flood = await Task.WhenAll(
            Enumerable.Range(0, 60).Select(_ => server.StatusAsync("GET", "/api/v1/units", Hosted.KeyOf("viewer"))));

        Assert.Equal([200, 429], flood.Distinct().Order());
        Assert.Equal(200, await server.StatusAsync("GET", "/api/v1/units", Hosted.KeyOf("clinician")));
    }

    [Fact]
    public async Task A_key_that_the_command_made_opens_the_server_and_is_not_stored()
    {
        using var folder = new Scratch();
        folder.Write("site.json", SiteText(ThreeClasses));
        var key = (await Child.RunAsync(folder, "key interface --role feed")).Output.Trim();
        using var served = await Served.StartAsync(folder, "--access", "access.json");

        Assert.Equal(HttpStatusCode.Unauthorized, (await served.PostAsync(Served.Event("arrival", "a"))).Status);
        served.Http.DefaultRequestHeaders.Add("X-Api-Key", key);
        Assert.Equal(HttpStatusCode.OK, (await served.PostAsync(Served.Event("arrival", "a"))).Status);
        Assert.DoesNotContain(key, File.ReadAllText(folder["access.json"]), StringComparison.Ordinal);
        await Child.RunAsync(folder, $"health --urls {served.Http.BaseAddress}");
    }
}

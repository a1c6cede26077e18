using System.Net;
using Hospital.Host.Access;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

public sealed class SignInTests(Postgres postgres) : IClassFixture<Postgres>
{
    [Theory]
    [InlineData("", "openid profile")]
    [InlineData("'scopes': ['groups', 'email']", "openid groups email")]
    public async Task Groups_that_only_UserInfo_has_give_roles_and_the_scopes_are_the_files(string scopes, string asked)
    {
        await using var provider = await LocalProvider.StartAsync();
        provider.UserInfo = new { sub = LocalProvider.Subject, groups = (string[])["staff", "clinician"] };
        await using var server = await Hosted.StartAsync(provider.AccessFile(scopes), SiteOf(ThreeClasses));
        using var nurse = new Visitor();

        Assert.Equal(200, await nurse.OpenAsync(server.Url));
        Assert.Equal(asked, provider.ScopesAskedFor);
    }

    [Fact]
    public async Task UserInfo_that_is_refused_unreadable_or_about_somebody_else_leaves_the_ID_tokens_roles()
    {
        await using var provider = await LocalProvider.StartAsync();
        provider.Groups = ["metrics"];
        await using var server = await Hosted.StartAsync(provider.AccessFile(), SiteOf(ThreeClasses));

        foreach (var answer in (object?[])[null, "no object", new { sub = "another", groups = "viewer" }])
        {
            provider.UserInfo = answer;
            using var nurse = new Visitor();

            Assert.Equal(403, await nurse.OpenAsync(server.Url));
            Assert.Equal(200, await nurse.FetchAsync(server.Url, "/metrics"));
        }
    }

    [Fact]
    public async Task A_session_holds_at_a_standby_and_after_an_outage_but_not_with_the_store_alone()
    {
        await using var provider = await LocalProvider.StartAsync();
        provider.Groups = ["viewer"];
        using var folder = new Scratch();
        folder.Write("site.json", SiteText(ThreeClasses));
        folder.Write("access.json", Quoted(provider.AccessFile()));
        var database = postgres.NewDatabase();
        using var nurse = new Visitor();

        using var first = Serve("shared");
        await first.UntilAsync("/activez", HttpStatusCode.OK);
        using var standby = Serve("shared");
        using var stranger = Serve("guessed");
        Assert.Equal(200, await nurse.OpenAsync(first.Http.BaseAddress!));

        await stranger.UntilAsync("/healthz", HttpStatusCode.OK);
        Assert.Equal(401, await nurse.FetchAsync(stranger.Http.BaseAddress!));
        stranger.Process.Signal("KILL");

        await standby.UntilAsync("/healthz", HttpStatusCode.OK);
        await standby.UntilAsync("/activez", HttpStatusCode.ServiceUnavailable);
        await standby.UntilAsync("/activez?site=test", HttpStatusCode.ServiceUnavailable);
        var standbyUrl = standby.Http.BaseAddress!;

        // The standby has seen no cookie, and so has not read the key, when the store goes.
        await postgres.StopAsync();
        first.Process.Signal("KILL");
        Assert.Equal(503, await nurse.FetchAsync(standbyUrl));
        Assert.Equal(503, await nurse.OpenAsync(standbyUrl));
        Assert.Equal(503, await nurse.FetchAsync(standbyUrl, "/activez"));

        await postgres.StartAsync();
        await standby.UntilAsync("/activez?site=test", HttpStatusCode.OK);
        await Wait.Until("the session", async () => await nurse.FetchAsync(standbyUrl, "/api/v1/units/ed") == 200);

        Served Serve(string secret) =>
            new(folder, new() { [SessionKeys.SecretVariable] = secret }, "--postgres", database, "--access", "access.json");
    }

    [Fact]
    public async Task A_session_outlasts_a_restart_that_adds_a_site()
    {
        await using var provider = await LocalProvider.StartAsync();
        provider.Groups = ["viewer"];
        using var folder = new Scratch();
        Directory.CreateDirectory(folder["sites"]);
        folder.Write("sites/test.json", SiteText(ThreeClasses));
        folder.Write("access.json", Quoted(provider.AccessFile()));
        using var nurse = new Visitor();
        using (var before = await Served.StartAsync(folder, "--site", "sites", "--access", "access.json"))
            Assert.Equal(200, await nurse.OpenAsync(before.Http.BaseAddress!));

        folder.Write("sites/annex.json", SiteText(ThreeClasses).Replace("test", "annex"));
        using var after = await Served.StartAsync(folder, "--site", "sites", "--access", "access.json");

        Assert.Equal(200, await nurse.FetchAsync(after.Http.BaseAddress!, "/api/v1/units?site=annex"));
    }
}

using System.Net.ServerSentEvents;
using Hospital.Tests.Harness;
using Microsoft.Playwright;
using static Hospital.Tests.Harness.Make;
using static Microsoft.Playwright.Assertions;

namespace Hospital.Tests.Host;

[Collection(Browser.Collection)]
[Trait(CondaProgram.Needs, CondaProgram.Conda)]
public sealed class ProxyTests(Browser browser)
{
    private readonly Uri _url = new($"http://127.0.0.1:{Wait.FreePort()}/beds/");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Under_a_path_behind_nginx_a_nurse_signs_in_sees_news_at_once_answers_and_signs_out(bool stripsPrefix)
    {
        await using var provider = await LocalProvider.StartAsync();
        provider.Groups = ["clinician"];
        await using var server = await Hosted.StartAsync(provider.AccessFile(besideOidc: $"'url': '{_url}'"), SiteOf(ThreeClasses));
        using var nginx = await Nginx.StartAsync(_url, server.Url, stripsPrefix);
        await using var window = await browser.OpenAsync(_url);
        var page = await window.NewPageAsync();
        var errors = new List<string>();
        page.Console += (_, message) => errors.Add(message.Text);

        await page.GotoAsync("feed");
        await Expect(page).ToHaveURLAsync($"{_url}feed");
        await page.GetByRole(AriaRole.Link, new() { Name = "ED", Exact = true }).First.ClickAsync();
        await server.SendAsync(Arrival("first", "07:00"));
        await Expect(page.Locator("#next")).ToContainTextAsync("first");
        await server.SendAsync(Arrival("second", "07:30"));
        await page.Locator("#next").GetByText("second").First.WaitForAsync(new() { Timeout = 1000 });

        // A page that is fresh takes an answer at once.
        await page.ReloadAsync();
        await page.GetByRole(AriaRole.Button, new() { Name = "Accept for first" }).ClickAsync();
        await Expect(page.Locator(".answer")).ToContainTextAsync("charge.nurse");
        Assert.Equal(["/beds"], (await window.CookiesAsync()).Select(cookie => cookie.Path));

        await page.GetByText("Sign out").ClickAsync();
        await Expect(page.GetByText("hospital account")).ToHaveAttributeAsync("href", "/beds/sign-in?to=%2Fbeds%2F");
        Assert.Empty(await window.CookiesAsync());
        Assert.Empty(errors);
    }

    [Fact]
    public async Task Behind_nginx_a_program_gets_each_decision_at_once_and_a_quiet_stream_is_kept_open()
    {
        await using var server = await Hosted.StartAsync($"{{'url': '{_url}', {Hosted.KeysOfEveryRole()}}}", SiteOf(ThreeClasses));
        using var nginx = await Nginx.StartAsync(_url, server.Url, stripsPrefix: true);
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = _url };
        http.DefaultRequestHeaders.Add("X-Api-Key", Hosted.KeyOf("viewer"));

        // What nginx holds back is the end of an event that is longer than its buffer.
        await server.SendAsync([.. Enumerable.Range(1, 60).Select(number => Arrival($"v{number}", "07:00"))]);
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        using var quiet = new StreamReader(await http.GetStreamAsync("api/v1/units/ed/decisions/stream?after=999", patience.Token));
        using var stream = await http.GetStreamAsync("api/v1/units/ed/decisions/stream", patience.Token);

        await server.SendAsync(Arrival("latest", "08:00"));

        // Sooner than the first comment, which would push out what a buffer held.
        var next = SseParser.Create(stream).EnumerateAsync(patience.Token).FirstAsync(patience.Token).AsTask();
        Assert.Contains("latest", (await next.WaitAsync(TimeSpan.FromSeconds(3), Wait.Cancel)).Data, StringComparison.Ordinal);
        Assert.Equal(":", await quiet.ReadLineAsync(patience.Token));
    }
}

using System.Text;
using Deque.AxeCore.Commons;
using Deque.AxeCore.Playwright;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Host.Resources;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Rounds;
using Hospital.Training.Simulation;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using NodaTime;
using static Hospital.Tests.Harness.Make;
using static Microsoft.Playwright.Assertions;

namespace Hospital.Tests.Host;

[Collection(Browser.Collection)]
public sealed class BoardTests(Browser browser)
{
    private const string Markup = "<img src=x onerror=alert(1)>";

    private const string SmallTargets = """
        [...document.querySelectorAll("a, button, summary, input")]
            .filter(target => target.checkVisibility() && Math.min(target.offsetWidth, target.offsetHeight) < 44)
            .map(target => target.outerHTML)
        """;

    private const string WallFit = """
        (root => [root.scrollWidth, root.scrollHeight, parseFloat(getComputedStyle(root).fontSize)])(document.documentElement)
        """;

    private static readonly Site Ed = SiteReader.Read(SiteTemplates.Read("ed"), "ed").WithPolicy(PolicyKind.Priority, "gc-mu-h");
    private static readonly string[] Pages =
    [
        "/", "/units/ed", "/units/ed/shift", "/units/ed/shift?next=true", "/units/ed/policies", "/feed",
    ];
    private static readonly AxeRunOptions Wcag = new()
    {
        RunOnly = new() { Type = "tag", Values = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] },
    };

    [Fact]
    public async Task An_event_changes_the_board_within_a_second_and_its_text_stays_text()
    {
        await using var server = await Hosted.StartAsync(null, Ed);
        await using var window = await browser.OpenAsync(server.Url);
        var page = await OpenAsync(window, "/units/ed");
        await server.SendAsync(Arrival("first", "07:00", "3"));
        await Expect(page.Locator("#next")).ToContainTextAsync("first → Main");

        await server.SendAsync(Arrival(Markup, "08:00", "1"));

        await page.GetByText($"{Markup} → Resuscitation, bed R1").WaitForAsync(new() { Timeout = 1000 });
        await Expect(page.Locator("#next")).ToContainTextAsync("past 30 min target");
        await Expect(page.Locator("img")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task Patients_whose_area_is_only_presumed_are_shown_as_such()
    {
        await using var server = await Hosted.StartAsync(null, Ed);
        await server.SendAsync(Admission("given", "07:00", "3", "main"), Admission("presumed", "07:10", "3"));
        await using var window = await browser.OpenAsync(server.Url);

        var page = await OpenAsync(window, "/units/ed");

        await Expect(page.Locator("#beds .area", new() { HasText = "Main" })).ToContainTextAsync("1 presumed");
        await Expect(page.Locator("#beds")).ToContainTextAsync("the feed gave no area");
    }

    [Fact]
    public async Task A_nurse_signs_in_through_the_provider_and_overrides_by_keyboard_in_their_own_name()
    {
        await using var provider = await LocalProvider.StartAsync();
        provider.Groups = ["clinician"];
        await using var server = await Hosted.StartAsync(provider.AccessFile(), Ed);
        await server.SendAsync([.. Enumerable.Range(0, 60).Select(i => Admission($"in{i}", "07:00", "3")), Arrival("first", "07:30", "3")]);
        await using var window = await browser.OpenAsync(server.Url);
        var page = await OpenAsync(window, "/units/ed");

        // A reason that is half chosen outlasts news that leaves the advice as it was.
        await page.GetByLabel("Override for first", new() { Exact = true }).PressAsync("Enter");
        await page.GetByText("Bed not ready").FocusAsync();
        await server.SendAsync(Arrival("second", "08:00", "3"));
        await Expect(page.Locator("#queue")).ToContainTextAsync("second");
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Enter");

        await Expect(page.Locator("[data-advice]:focus .answer")).ToContainTextAsync("Overridden: Isolation needed · charge.nurse");
        Assert.Equal(1, (await server.Engine.GetUnitAsync("ed", Wait.Cancel))!.Scorecard.Overridden["isolation"]);
    }

    [Fact]
    public async Task A_response_stays_with_its_patient_and_a_press_never_lands_on_one_who_has_just_moved_under_it()
    {
        await using var server = await Hosted.StartAsync(null, Ed);
        await server.SendAsync(Arrival("first", "07:50", "3"), Arrival("second", "07:55", "3"));
        await using var window = await browser.OpenAsync(server.Url);
        await window.Clock.SetFixedTimeAsync("2026-03-02T08:00:00Z");
        var page = await OpenAsync(window, "/units/ed");
        await page.GetByLabel("Accept for second").ClickAsync();
        await Expect(Row("second")).ToContainTextAsync("Accepted");
        var aimedAt = (await page.GetByLabel("Accept for first").BoundingBoxAsync())!;
        await page.GetByLabel("Accept for first").FocusAsync();

        await server.SendAsync(Arrival("urgent", "08:00", "1"));
        await Expect(page.GetByRole(AriaRole.Status)).ToHaveTextAsync("Next to admit: urgent.");
        await Expect(page.GetByLabel("Accept for first")).ToBeFocusedAsync();
        await PressAsync();

        await Expect(page.Locator("#said")).ToContainTextAsync("Not recorded");
        await Expect(Row("second")).ToContainTextAsync("Accepted");
        Assert.Equal(1, (await server.Engine.GetUnitAsync("ed", Wait.Cancel))!.Scorecard.Accepted);

        await window.Clock.SetFixedTimeAsync("2026-03-02T08:00:02Z");
        await PressAsync();
        await Expect(Row("urgent")).ToContainTextAsync("Accepted");
        await Expect(page.GetByLabel("Accept for first")).ToBeVisibleAsync();

        ILocator Row(string visit) => page.Locator($"[data-advice^={visit}]");

        Task PressAsync() => page.Mouse.ClickAsync(aimedAt.X + (aimedAt.Width / 2), aimedAt.Y + (aimedAt.Height / 2));
    }

    [Fact]
    public async Task A_silent_feed_and_a_lost_connection_are_unmistakable_on_every_page()
    {
        await using var server = await Hosted.StartAsync(null, Ed);
        await server.SendAsync(Arrival("v", "08:00", "3"));
        await using var window = await browser.OpenAsync(server.Url);
        var page = await OpenAsync(window, "/units/ed");
        await Expect(page.GetByText("● Live")).ToBeVisibleAsync();

        server.Clock.AdvanceHours(3);
        await Expect(page.Locator("#next.stale")).ToBeVisibleAsync();
        foreach (var path in Pages.Append("/units/ed"))
        {
            await page.GotoAsync(path);
            await Expect(page.GetByText("The feed is silent")).ToBeVisibleAsync();
            await Expect(page.GetByText("● Live")).ToBeHiddenAsync();
        }

        await server.SendAsync(Arrival("backlog", "08:30", "3"));
        await Expect(page.Locator("#next.stale")).ToContainTextAsync("backlog");
        await server.SendAsync(Arrival("w", "11:00", "3"));
        await Expect(page.GetByText("● Live")).ToBeVisibleAsync();
        await server.App.StopAsync(Wait.Cancel);
        await page.GetByText("Connection lost.").WaitForAsync();
        await Expect(page.GetByText("● Live")).ToBeHiddenAsync();
        await Expect(page.GetByRole(AriaRole.Button, new() { Name = "Accept for v" })).ToBeDisabledAsync();
        await IsAccessibleAsync(page);
    }

    [Fact]
    public async Task An_administrator_with_a_key_approves_and_rolls_back()
    {
        var site = SiteOf(Sites.SlowAndQuick(), "'training': {'approval': true},");
        await using var server = await Hosted.StartAsync($"{{{Hosted.KeysOfEveryRole()}}}", site);
        using var journal = server.App.Services.GetRequiredService<IJournalStore>().OpenBesideWriter(site.Id);
        new TrainingRound(site, site.Units[0], journal, server.Clock, new RunContext())
        {
            OnlyPolicies = new Dictionary<PolicyKind, string> { [PolicyKind.Priority] = "c-mu" },
        }.Run();
        await using var window = await browser.OpenAsync(server.Url);
        var page = await OpenAsync(window, "/units/ed/policies");
        page.Dialog += (_, question) => _ = question.AcceptAsync();

        await IsAccessibleAsync(page);
        await page.GetByLabel("Key for this screen").FillAsync(Hosted.KeyOf("administrator"));
        await page.Keyboard.PressAsync("Enter");
        await page.GetByText("Waiting for approval: c-mu").WaitForAsync();
        await IsAccessibleAsync(page);
        await page.GetByText("Approve c-mu").ClickAsync();
        await page.GetByText("Roll back c-mu").ClickAsync();

        await Expect(page.Locator("#history")).ToContainTextAsync("rolled back");
        Assert.Equal(
            [(PolicyAction.Activated, "the administrator"), (PolicyAction.RolledBack, "the administrator")],
            journal.Policies.ReadLog().TakeLast(2).Select(step => (step.Action, step.By)));
    }

    [Fact]
    public async Task An_open_page_loses_its_patients_when_its_role_is_withdrawn()
    {
        await using var provider = await LocalProvider.StartAsync();
        provider.Groups = ["viewer"];
        await using var server = await Hosted.StartAsync(provider.AccessFile(), Ed);
        await using var window = await browser.OpenAsync(server.Url);
        var page = await OpenAsync(window, "/units/ed");

        await server.EditAccessAsync(provider.AccessFile("'roles': {}"));

        await Expect(page.GetByText("have no role")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Every_page_passes_axe_and_fits_a_phone_and_the_plan_prints_on_one_page()
    {
        await using var server = await Hosted.StartAsync(null, Ed);
        var (from, now) = (At("00:00"), At("23:59") + Duration.FromMinutes(30));
        server.Clock.Reset(now);
        await server.SendAsync(
            [.. Histories.Draw(Ed, days: 1, from: from), .. SimulatedFeed.Rosters(Ed.Units[0], from, now), Arrival(Markup, "23:00", "?")]);
        await server.StatusAsync("POST", "/api/v1/events");
        await using var window = await browser.OpenAsync(server.Url);
        var (page, troubles) = (await window.NewPageAsync(), new List<string>());
        page.Console += (_, message) => troubles.Add(message.Text);
        page.PageError += (_, error) => troubles.Add(error);
        await page.SetViewportSizeAsync(360, 740);

        foreach (var path in Pages.Concat(Pages))
        {
            await server.ForecastAsync();
            await page.GotoAsync(path);
            await Expect(page.Locator("#forecast figure")).ToHaveCountAsync(path == "/units/ed" ? 2 : 0);
            await IsAccessibleAsync(page);
            Assert.Equal((path, 360), (path, await page.EvaluateAsync<int>("document.documentElement.scrollWidth")));
            Assert.Empty(await page.EvaluateAsync<string[]>(SmallTargets));
            if (path == Pages[2])
                Assert.Single(Encoding.Latin1.GetString(await page.PdfAsync(new() { Format = "A4" })).Split("/Type /Page\n").Skip(1));

            // The second time round, the feed is silent.
            server.Clock.AdvanceHours(path == Pages[^1] ? 3 : 0);
        }

        Assert.Empty(troubles);
    }

    [Fact]
    public async Task A_wall_needs_no_scrolling_with_a_long_queue_or_600_beds_and_axe_finds_only_a_fault_that_is_put_there()
    {
        var beds = Enumerable.Range(0, 600).Select(bed => $"{{'id': 'B{bed}', 'room': '{bed / 2}'}}");
        var wards = beds.Chunk(50).Select((own, ward) => $"{{'id': 'ward-{ward}', 'beds': [{string.Join(',', own)}]}}");
        var units = $"{{'id': 'ed', 'beds': 30, {ThreeClasses}}}, {{'id': 'wards', 'areas': [{string.Join(',', wards)}]}}";
        await using var server = await Hosted.StartAsync(null, SiteReader.Read(Quoted($"{{'site': 'big', 'units': [{units}]}}"), "big"));
        await server.SendAsync([.. Enumerable.Range(0, 60).Select(i => Arrival($"v{i}", "07:30", "3"))]);
        await server.SendAsync([.. Enumerable.Range(0, 20).Select(i => Request($"v{i}", "08:00", "'to': 'wards'"))]);
        await using var window = await browser.OpenAsync(server.Url);
        var page = await window.NewPageAsync();

        await FitsAsync("/units/wards?wall", 1920, 1080, minTypeSize: 17);
        await FitsAsync("/units/ed?wall", 3840, 2160, minTypeSize: 40);
        await FitsAsync("/units/ed?wall", 1920, 1080, minTypeSize: 20);
        await IsAccessibleAsync(page);
        await FitsAsync("/?wall", 1920, 1080, minTypeSize: 20);
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        await page.EvaluateAsync("document.body.append(Object.assign(document.createElement('input'), { id: 'unlabelled' }))");

        Assert.Equal(["label"], (await page.RunAxe(Wcag)).Violations.Select(violation => violation.Id));

        async Task FitsAsync(string path, int width, int height, int minTypeSize)
        {
            await page.SetViewportSizeAsync(width, height);
            await page.GotoAsync(path);
            var fit = await page.EvaluateAsync<double[]>(WallFit);
            Assert.Equal((path, width, height), (path, (int)fit[0], (int)fit[1]));
            Assert.True(fit[2] >= minTypeSize, $"{path} has type of {fit[2]} px.");
        }
    }

    private static async Task IsAccessibleAsync(IPage page) =>
        Assert.Empty((await page.RunAxe(Wcag)).Violations.Select(each => $"{page.Url}: {each.Id} at {each.Nodes[0].Html}"));

    private static async Task<IPage> OpenAsync(IBrowserContext window, string path)
    {
        var page = await window.NewPageAsync();
        await page.GotoAsync(path);
        return page;
    }
}

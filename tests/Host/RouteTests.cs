using System.Net.Http.Json;
using System.Net.ServerSentEvents;
using System.Text.Json;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.SiteFiles;
using Hospital.Tests.Harness;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Options;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

public sealed class RouteTests
{
    [Fact]
    public async Task The_stream_goes_on_from_a_sequence_number_and_then_follows()
    {
        await using var server = await Hosted.StartAsync(null, SiteOf(ThreeClasses));
        await server.SendAsync(Arrival("a", "08:00"), Arrival("b", "08:00"));

        using var answer = await server.AskAsync("GET", "/api/v1/units/ed/decisions/stream?after=1");
        var items = SseParser.Create(await answer.Content.ReadAsStreamAsync(Wait.Cancel)).EnumerateAsync(Wait.Cancel)
            .Take(2).ToListAsync(Wait.Cancel);
        await server.SendAsync(Arrival("c", "08:00"));

        Assert.Equal(
            [("2", 2), ("3", 3)],
            (await items).Select(item => (item.EventId, JsonElement.Parse(item.Data).GetProperty("waiting").GetInt32())));
    }

    [Fact]
    public async Task A_decision_takes_one_response_with_a_listed_reason()
    {
        const string Path = "/api/v1/units/ed/decisions/1/response";
        await using var server = await Hosted.StartAsync(null, SiteOf(ThreeClasses));
        await server.SendAsync(Arrival("a", "08:00"));

        Assert.Equal(400, await server.StatusAsync("POST", Path, body: "{'accepted': false, 'reason': 'Jane Doe asked'}"));
        Assert.Equal(404, await server.StatusAsync("POST", Path.Replace("/1/", "/2/"), body: "{'accepted': true}"));
        Assert.Equal(200, await server.StatusAsync("POST", Path, body: "{'accepted': true}"));
        Assert.Equal(409, await server.StatusAsync("POST", Path, body: "{'accepted': false, 'reason': 'other'}"));
    }

    [Fact]
    public async Task The_policy_log_of_an_unknown_unit_is_not_found_even_while_the_log_is_empty()
    {
        await using var server = await Hosted.StartAsync(null, SiteOf(ThreeClasses));

        Assert.Equal(200, await server.StatusAsync("GET", "/api/v1/units/ed/policies/log"));
        Assert.Equal(404, await server.StatusAsync("GET", "/api/v1/units/icu/policies/log"));
    }

    [Fact]
    public async Task A_worker_of_several_sites_keeps_them_apart_and_never_guesses()
    {
        var sites = ((string[])["north", "south"]).Select(id => SiteReader.Read(SiteText(ThreeClasses).Replace("test", id), id));
        await using var server = await Hosted.StartAsync(null, [.. sites]);

        Assert.Equal(400, await server.StatusAsync("POST", "/api/v1/events", body: ToJson(Arrival("a", "08:00"))));
        Assert.Equal(200, await server.StatusAsync("POST", "/api/v1/events?site=south", body: ToJson(Arrival("a", "08:00"))));
        Assert.Equal((0, 1), (await WaitingAsync("north"), await WaitingAsync("south")));
        Assert.Contains("/units/ed?site=south", await server.Http.GetStringAsync("/?site=south", Wait.Cancel), StringComparison.Ordinal);

        async Task<int> WaitingAsync(string site) =>
            (await server.Http.GetFromJsonAsync<JsonElement>($"/api/v1/units/ed?site={site}", Wait.Cancel))
                .GetProperty("waiting").GetArrayLength();
    }

    [Fact]
    public async Task The_probe_for_routing_ignores_the_broker_and_knows_only_this_workers_sites()
    {
        await using var server = await Hosted.StartAsync(null, SiteOf(ThreeClasses));
        await server.SendAsync(Arrival("a", "08:00"));
        var brokerDown = new HealthCheckRegistration("rabbitmq", new FailingCheck(), null, [DecisionEngineServices.ReadyTag]);
        server.App.Services.GetRequiredService<IOptions<HealthCheckServiceOptions>>().Value.Registrations.Add(brokerDown);

        Assert.Equal(503, await server.StatusAsync("GET", "/readyz"));
        Assert.Equal(200, await server.StatusAsync("GET", "/activez"));
        Assert.Equal(200, await server.StatusAsync("GET", "/activez?site=test"));
        Assert.Equal(503, await server.StatusAsync("GET", "/activez?site=other"));
    }

    /// <summary>With beds to spare, n patients now leave n·e^(−t) + 10·(1 − e^(−t)) in beds after t mean stays.</summary>
    [Fact]
    public async Task The_forecast_follows_the_closed_form_from_the_present_census()
    {
        await using var server = await Hosted.StartAsync(
            null,
            SiteOf(
                "'beds': 100, 'classes': [{'id': '1', 'arrivalsPerHour': 2.5, 'stay': {'distribution': 'exponential', 'meanHours': 4}}]"));
        await server.SendAsync([.. Enumerable.Range(0, 50).Select(i => Admission($"v{i}", "06:00", "1"))]);

        var points = (await server.Http.GetFromJsonAsync<JsonElement>("/api/v1/units/ed/forecast", Wait.Cancel)).GetProperty("points");

        Assert.Equal(17, points.GetArrayLength());
        foreach (var (step, point) in points.EnumerateArray().Index())
        {
            Assert.Equal(
                100 - 10 - (40 * Math.Exp(-step / 8.0)), point.GetProperty("freeBeds").GetProperty("mean").GetDouble(), tolerance: 1);
        }
    }

    private sealed class FailingCheck : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default) =>
            Task.FromResult(HealthCheckResult.Unhealthy());
    }
}

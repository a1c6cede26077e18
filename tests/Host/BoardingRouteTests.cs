using System.Net.Http.Json;
using System.Text.Json;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

public sealed class BoardingRouteTests
{
    [Fact]
    public async Task A_boarder_shows_in_the_API_the_metrics_and_both_units_pages()
    {
        var site = RandomFeed.SiteOf(["ed", "ward"], "'beds': ['b1', 'b2']").WithId("boarding");
        await using var server = await Hosted.StartAsync(null, site);
        await server.SendAsync(
            Admission("v1", "05:00", bed: "b1"),
            Request("v1", "06:00", "'to': 'ward', 'bed': 'b2'"),
            Event("expected-discharge", "07:00", $"'visit': 'v1', 'when': '{At("15:00")}'"));

        var unit = await server.Http.GetFromJsonAsync<JsonElement>("/api/v1/units/ed", Wait.Cancel);
        var metrics = await server.Http.GetStringAsync("/metrics", Wait.Cancel);
        var edPage = await server.TextOfAsync("/units/ed");
        var wardPage = await server.TextOfAsync("/units/ward");

        var boarder = unit.GetProperty("inBed")[0];
        Assert.Equal(
            Quoted("{'to':'ward','since':'2026-03-02T06:00:00Z','boardingSince':'2026-03-02T06:00:00Z','bed':'b2'}"),
            boarder.GetProperty("request").GetRawText());
        Assert.Equal("2026-03-02T15:00:00Z", boarder.GetProperty("expectedDischargeAt").GetString());
        Assert.Matches("""hospital_boarders\{[^}]*site="boarding",unit="ed"[^}]*\} 1\b""", metrics);
        Assert.Matches("""hospital_waiting\{[^}]*site="boarding",unit="ward"[^}]*\} 1\b""", metrics);
        Assert.Matches("""hospital_in_bed\{[^}]*site="boarding",unit="ward"[^}]*\} 0\b""", metrics);
        Assert.Matches("(?s)Boarding here: 1.*v1.*bed b1.*Ward, bed b2.*Expected to leave: 1.*15:00", edPage);
        Assert.Matches("v1 → bed b2 now in ED .* Staff have assigned bed b2.* 1 assigned", wardPage);
    }
}

using System.Net.Http.Json;
using System.Text.Json;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

public sealed class RoomRouteTests
{
    [Fact]
    public async Task A_blocked_bed_shows_in_the_API_and_on_the_board_and_is_counted_with_no_word_of_why()
    {
        const string Beds = "'beds': [{'id': '1A', 'room': '1'}, {'id': '1B', 'room': '1', 'has': ['telemetry']}, '2']";
        await using var server = await Hosted.StartAsync(null, SiteOf(Beds).WithId("rooms"));
        await server.SendAsync(
            Event("admission", "05:00", "'visit': 'v1', 'bed': '1A', 'needs': ['alone']"),
            Event("arrival", "06:00", "'visit': 'v2', 'needs': ['telemetry']"));

        var unit = await server.Http.GetFromJsonAsync<JsonElement>("/api/v1/units/ed", Wait.Cancel);
        var metrics = await server.Http.GetStringAsync("/metrics", Wait.Cancel);
        var page = await server.Http.GetStringAsync("/units/ed", Wait.Cancel);

        Assert.Equal(Quoted("[{'bed':'1B','room':'1','cause':'isolation'}]"), unit.GetProperty("blockedBeds").GetRawText());
        Assert.Matches("""hospital_blocked_beds\{[^}]*site="rooms",unit="ed"[^}]*\} 1\b""", metrics);
        Assert.DoesNotMatch("\"(alone|isolation|telemetry)\"", metrics);
        Assert.Matches("(?s)Waiting for a bed with telemetry.*Move v1 from bed 1A to bed 2.*Blocked by isolation: 1B", page);
    }
}

using System.Net.Http.Json;
using System.Text.Json;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Worker;
using Hospital.Tests.Harness;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Host;

public sealed class ResponseTests
{
    private const string FirstDecision = "/api/v1/units/ed/decisions/1/response";

    [Fact]
    public async Task Each_patient_of_a_decision_takes_a_response_of_their_own()
    {
        await using var server = await StartAsync(siteId: "responses");

        Assert.Equal(200, await RespondAsync(server, sequence: 2, "'visit': 'a', 'accepted': true"));
        Assert.Equal(200, await RespondAsync(server, sequence: 2, "'visit': 'b', 'accepted': false, 'reason': 'isolation'"));
        Assert.Equal(409, await RespondAsync(server, sequence: 2, "'visit': 'b', 'accepted': true"));

        var listed = await server.Http.GetFromJsonAsync<JsonElement[]>("/api/v1/units/ed/responses", Wait.Cancel);
        var metrics = await server.Http.GetStringAsync("/metrics", Wait.Cancel);
        var scorecard = (await server.Engine.GetUnitAsync("ed", Wait.Cancel))!.Scorecard;
        Assert.Equal(["a", "b"], listed!.Select(response => response.GetProperty("visit").GetString()).Order());
        Assert.Equal((1, 1), (scorecard.Accepted, scorecard.Overridden["isolation"]));
        Assert.Matches("""hospital_responses_total\{[^}]*"overridden",site="responses"[^}]*\} 1\b""", metrics);
    }

    [Fact]
    public async Task A_response_holds_through_later_decisions_until_the_advice_for_that_patient_changes()
    {
        await using var server = await StartAsync();
        Assert.Equal(200, await RespondAsync(server, sequence: 1, "'visit': 'a', 'accepted': true"));

        Assert.Equal(409, await RespondAsync(server, sequence: 2, "'visit': 'a', 'accepted': true"));

        await server.SendAsync(Admission("another", "08:00", "2", bed: "1"));
        Assert.Equal(200, await RespondAsync(server, sequence: 3, "'visit': 'a', 'accepted': true"));
    }

    [Fact]
    public async Task A_response_to_a_whole_decision_covers_its_patients_and_no_others_until_it_is_retracted()
    {
        await using var server = await StartAsync();
        using var whole = await server.AskAsync("POST", FirstDecision, body: "{'accepted': true}");
        var stored = await whole.Content.ReadFromJsonAsync<JsonElement>(Wait.Cancel);

        Assert.False(stored.TryGetProperty("visit", out _));
        Assert.Equal(409, await RespondAsync(server, sequence: 2, "'visit': 'a', 'accepted': true"));
        Assert.Equal(200, await RespondAsync(server, sequence: 2, "'visit': 'b', 'accepted': true"));

        await server.SendAsync(Event("retraction", "08:00", $"'target': '{stored.GetProperty("id")}'"));
        Assert.Equal(200, await RespondAsync(server, sequence: 2, "'visit': 'a', 'accepted': true"));
    }

    [Fact]
    public async Task A_visit_that_the_decision_does_not_name_is_refused_by_the_route_but_an_event_is_stored_as_any_other()
    {
        await using var server = await StartAsync();
        var first = (await server.Engine.GetDecisionsAsync("ed", cancellationToken: Wait.Cancel))[0].Id;

        using var refusal = await server.AskAsync("POST", FirstDecision, body: "{'visit': 'b', 'accepted': true}");
        var receipts = await server.Engine.SubmitAsync([Response(first, "b"), Response("elsewhere-1", "b")], Wait.Cancel);

        Assert.Equal(400, (int)refusal.StatusCode);
        Assert.Contains("is not in the queue of decision", await refusal.Content.ReadAsStringAsync(Wait.Cancel), StringComparison.Ordinal);
        Assert.Equal([Outcome.Stored, Outcome.Stored], receipts.Select(receipt => receipt.Outcome));

        // Neither passes for an answer to the advice for b.
        Assert.Equal(200, await RespondAsync(server, sequence: 2, "'visit': 'b', 'accepted': true"));
    }

    /// <summary>Decision 1 sends a to bed 1, and decision 2 also sends b to bed 2.</summary>
    private static async Task<Hosted> StartAsync(string siteId = "test")
    {
        var server = await Hosted.StartAsync(null, SiteOf($"'beds': ['1', '2', '3'], {ThreeClasses}").WithId(siteId));
        await server.SendAsync(Arrival("a", "07:00", "2"), Arrival("b", "07:30", "2"));
        return server;
    }

    private static Task<int> RespondAsync(Hosted server, int sequence, string fields) =>
        server.StatusAsync("POST", $"/api/v1/units/ed/decisions/{sequence}/response", body: $"{{{fields}}}");

    private static StaffResponse Response(string decision, string? visit) =>
        new() { Id = $"{decision} {visit}", At = At("08:00"), Decision = decision, Visit = visit, Accepted = true };
}

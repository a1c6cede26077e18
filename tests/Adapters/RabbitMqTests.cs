using System.Net;
using System.Text.Json;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.Tests.Harness;
using MassTransit;
using NodaTime;

namespace Hospital.Tests.Adapters;

/// <summary>The real program against a real broker.</summary>
public sealed class RabbitMqTests(Broker broker) : IClassFixture<Broker>, IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Plain_json_among_junk_becomes_decisions_of_both_kinds()
    {
        using var served = await Served.StartAsync(_folder, Arguments("junk"));
        await using var client = await BusClient.ConnectAsync(broker, "junk");
        string[] junk = ["", "{", "null", "{}", "\"text\"", new string('[', 5000), """{"type": "arrival", "name": "Jane Doe"}"""];
        foreach (var body in junk)
            await client.SendAsync(body);
        await client.SendAsync([0xFF, 0xFE, 0x00], "application/octet-stream");

        await client.SendAsync(Served.Event("arrival", "a"), key: "junk");
        await client.SendAsync(Served.Event("arrival", "b"), "text/plain", "junk.any.thing");
        await client.SendAsync(Served.Event("arrival", "c"), "not a content type");
        await client.SendAsync(
            $$"""{"messageType": ["urn:message:Feed:Arrival"], "message": {{Served.Event("arrival", "d")}}}""",
            "application/vnd.masstransit+json");
        await client.SendAsync(Served.Event("arrival", "elsewhere"), key: "junkyard.ed");
        await client.SendAsync(Served.Event("shift", "s", 0, ", 'nurses': 3"), "application/json; charset=utf-8");

        await Wait.Until("the arrivals", async () => (await served.WaitingAsync()).Length >= 4);
        await Wait.Until("a plan", () => client.Received.Any(message => message.Key == "junk.ed.nurse-assignment"));
        await Wait.Until("the rejections", async () => (await served.GetAsync("/api/v1/rejections")).GetArrayLength() == junk.Length + 1);
        await AllPublishedAsync(served, client);
        Assert.Equal(["a", "b", "c", "d"], await served.WaitingAsync());
        Assert.All(client.Received, message => Assert.True(message.Persistent));
        Assert.Equal(
            Enumerable.Range(1, client.Received.Count),
            client.Received.Select(message => JsonElement.Parse(message.Body).GetProperty("sequence").GetInt32()));
        Assert.DoesNotContain("Doe", served.Process.Errors + await served.GetAsync("/api/v1/rejections"), StringComparison.Ordinal);

        // Declaring a queue again succeeds only if it is of the same kind.
        await client.Channel.QueueDeclareAsync(
            "hospital.events.junk", durable: true, exclusive: false, autoDelete: false, new Dictionary<string, object?>
            {
                ["x-queue-type"] = "quorum",
                ["x-single-active-consumer"] = true,
                ["x-dead-letter-exchange"] = "hospital.events.junk.dead",
            }, cancellationToken: Wait.Cancel);
    }

    [Fact]
    public async Task An_embedders_own_bus_publishes_typed_events_and_consumes_typed_decisions()
    {
        using var served = await Served.StartAsync(_folder, Arguments("typed"));
        await using var own = await OwnBus.StartAsync(broker, "typed");
        var now = SystemClock.Instance.GetCurrentInstant();
        UnitEvent shift = new ShiftChange { Id = "e2", At = now, Roster = [new RosterEntry { Id = "n1" }] };
        var stray = new Arrival { Id = "e3", At = now, Visit = "b" };

        await own.Bus.Publish(new Arrival { Id = "e1", At = now, Visit = "a", Class = "2" }, Wait.Cancel);
        await own.Bus.Publish(shift, Wait.Cancel);
        await Assert.ThrowsAsync<MessageReturnedException>(
            () => own.Bus.Publish(stray, message => message.SetRoutingKey("no-such-site"), Wait.Cancel));

        await Wait.Until("a plan", () => own.Plans.Any(plan => plan.Cause == "e2"));
        var stored = (await served.DecisionsAsync()).Select(json => json.Deserialize<Decision>()!).ToList();
        var expected = stored.SkipWhile(decision => decision.Cause != "e1").ToList();
        await Wait.Until("every decision", () => FromFirstEvent(own.All).Count() >= expected.Count);
        await Wait.Until("every queue", () => FromFirstEvent(own.Queues).Count() >= expected.OfType<PatientPriority>().Count());

        Assert.Equal("a", Assert.IsType<PatientPriority>(expected[0]).Queue[0].Visit);
        Assert.Equal("n1", own.Plans.Last().Areas[0].Staff[0].Nurse);
        Assert.Equal(MessageTypes.Flatten(expected), MessageTypes.Flatten(FromFirstEvent(own.All)));
        Assert.Equal(MessageTypes.Flatten(expected.OfType<PatientPriority>()), MessageTypes.Flatten(FromFirstEvent(own.Queues)));
        Assert.Empty(own.Faults);

        static IEnumerable<Decision> FromFirstEvent(IEnumerable<Decision> heard) => heard.SkipWhile(decision => decision.Cause != "e1");
    }

    [Fact]
    public async Task It_waits_for_a_broker_that_is_down_and_outlives_its_restart()
    {
        await (await BusClient.ConnectAsync(broker, "patient")).DisposeAsync();
        await broker.StopAsync();
        using var served = new Served(_folder, null, Arguments("patient"));
        foreach (var visit in (string[])["first", "second"])
        {
            await broker.StopAsync();
            await served.UntilAsync("/readyz", HttpStatusCode.ServiceUnavailable);
            await served.UntilAsync("/healthz", HttpStatusCode.OK);
            Assert.Equal(HttpStatusCode.OK, (await served.PostAsync(Served.Event("arrival", $"{visit}-http"))).Status);

            await broker.StartAsync();
            await served.UntilAsync("/readyz", HttpStatusCode.OK);
            await using var client = await BusClient.ConnectAsync(broker, "patient");
            await client.SendAsync(Served.Event("arrival", $"{visit}-bus"));
            await Wait.Until(
                "both decisions", () => client.Received.Select(message => JsonElement.Parse(message.Body).GetProperty("cause").GetString())
                .ToHashSet().IsSupersetOf([$"{visit}-http-arrival", $"{visit}-bus-arrival"]));
        }

        Assert.DoesNotContain("guest:guest", served.Process.Errors, StringComparison.Ordinal);
    }

    private static async Task AllPublishedAsync(Served served, BusClient client)
    {
        var stored = await served.DecisionsAsync();
        await Wait.Until("every stored decision", () => client.Received.Select(message => message.Body).Distinct().Count() >= stored.Count);
        Assert.Subset(
            client.Received.Select(message => message.Body).ToHashSet(), stored.Select(decision => decision.GetRawText()).ToHashSet());
    }

    private string[] Arguments(string site)
    {
        _folder.Write("site.json", Make.SiteText($"'beds': 3, {Make.ThreeClasses}").Replace("\"test\"", $"\"{site}\""));
        return ["--rabbitmq", broker.Uri];
    }
}

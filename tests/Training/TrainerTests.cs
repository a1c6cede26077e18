using System.Text.Json;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Journal;
using Hospital.Tests.Harness;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>The worker and trainers as real processes, with a real broker.</summary>
public sealed class TrainerTests(Broker broker) : IClassFixture<Broker>, IDisposable
{
    private readonly Scratch _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task When_the_case_mix_changes_a_better_policy_is_promoted_though_a_trainer_dies_on_the_way()
    {
        // In the site file the first class is the quicker, so today's practice is the best there is. The feed has it the other way round.
        // Two areas keep the policies that take a minute to train out of the race.
        var stated = Sites.SlowAndQuick(slowHours: 0.5, slowPerHour: 3, quickHours: 1, quickPerHour: 1);
        _folder.Write("site.json", SiteText($"{stated}, 'areas': [{{'id': 'ed', 'beds': 4}}, {{'id': 'closed', 'beds': 0}}]"));
        var changed = Histories.Draw(
            SiteOf(Sites.SlowAndQuick()), days: 14, from: SystemClock.Instance.GetCurrentInstant() - Duration.FromDays(14));
        using var served = await Served.StartAsync(_folder, "--rabbitmq", broker.Uri);
        await using var client = await BusClient.ConnectAsync(broker, "test");

        using (var doomed = Trainer())
        {
            await Wait.Until("the first round", async () => (await LogAsync(served, "trained")).Count == 1);
            Assert.Empty(await LogAsync(served, "promoted"));
            await client.SendAsync($"[{string.Join(',', changed.Select(ToJson))}]");
            await Wait.Until("the trainer to notice", () => doomed.Errors.Contains("Drift: Class", StringComparison.Ordinal));
        }

        using var second = Trainer();
        await Wait.Until("a promotion", async () => (await LogAsync(served, "promoted")).Count == 1);
        var version = (await LogAsync(served, "promoted"))[0].GetProperty("version").GetString()!;
        await Wait.Until("its first decision", () => Published().Any(decision => decision.Policy.Version == version));
        await client.SendAsync(
            $"[{Served.Event("arrival", "s", 9, ", 'class': 'slow'")}, {Served.Event("arrival", "q", 1, ", 'class': 'quick'")}]");
        await Wait.Until("a later decision", () => Published()[^1].Cause == "q-arrival");

        var last = Published()[^1];
        Assert.Equal((version, "quick"), (last.Policy.Version, last.Queue[0].Class));
        Assert.DoesNotContain(Published(), decision => decision.Shadow);
        Assert.Contains("saves", (await Child.RunAsync(_folder, $"policies show {version}")).Output, StringComparison.Ordinal);
        Assert.Contains(
            "from the journal",
            (await Child.RunAsync(_folder, "fit --data hospital-data --out fitted.json")).Errors,
            StringComparison.Ordinal);
        await Child.RunAsync(_folder, "audit");

        List<PatientPriority> Published() =>
            [.. client.Received.Select(message => JsonSerializer.Deserialize(message.Body, EngineJson.Contract.Decision))
                .OfType<PatientPriority>()];
    }

    private static async Task<List<JsonElement>> LogAsync(Served served, string action) =>
        [.. (await served.GetAsync("/api/v1/units/ed/policies/log")).EnumerateArray()
            .Where(step => step.GetProperty("action").GetString() == action)];

    private Child Trainer() => Child.Hospital(_folder, ["trainer", "--rabbitmq", broker.Uri, "--drift-minutes", "0.01"]);
}

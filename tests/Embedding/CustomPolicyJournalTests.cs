using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using NodaTime;
using NodaTime.Testing;
using static Hospital.Tests.Embedding.Custom;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Embedding;

/// <summary>A journal that a custom policy wrote, read by programs that have it, lack it, or have another version.</summary>
public sealed class CustomPolicyJournalTests
{
    private static readonly CustomStaffingPolicy Even = Split(_ => Shares(3, 3));

    // From 08:15 it changes the order, which acuity never does. So the two make different numbers of decisions.
    private static readonly Site First = SiteWith(Even, Order(c => c.Class.Id == "3" ? c.Class.LongestWait.TotalMinutes : 12)).Site;

    [Fact]
    public void Audit_recomputes_with_the_policy_and_otherwise_says_what_it_left_and_why()
    {
        var scenario = Run(First);
        var all = scenario.Decisions.Count;

        var with = Audit.Run(scenario.Journal, customRules: First.CustomRules);
        var without = Audit.Run(scenario.Journal);
        var newer = Audit.Run(scenario.Journal, customRules: SiteWith(Even, LeastUrgentFirst("2")).Site.CustomRules);
        var changed = Audit.Run(scenario.Journal, customRules: SiteWith(Even, LeastUrgentFirst("1")).Site.CustomRules);

        Assert.Equal((0, 0), (with.NotRecomputed, with.Differing));
        Assert.Equal((all, 0), (without.NotRecomputed, without.Differing));
        Assert.Equal(
            $"{all} decisions were not recomputed, because unit ed ran custom-order: it needs version 1, which this program does not have.",
            Assert.Single(without.WhyNotRecomputed));
        Assert.Contains("it needs version 1, and this program has version 2", Assert.Single(newer.WhyNotRecomputed));
        Assert.NotEqual(0, changed.Differing);
    }

    [Fact]
    public void Audit_still_recomputes_the_other_units()
    {
        var text = Quoted("{'site': 'test', 'units': [{'id': 'ed', 'priority': 'custom-order'}, {'id': 'icu'}]}");
        var scenario = new Scenario(SiteDefinition.Parse(text).WithPolicy(LeastUrgentFirst()).Site, At("08:00"));

        var audit = Audit.Run(scenario.When(Arrival("a", "08:00"), In("icu", Arrival("b", "08:00"))).Journal);

        Assert.Equal((2, 1, 0), (audit.Decisions, audit.NotRecomputed, audit.Differing));
    }

    [Fact]
    public void A_restart_with_the_same_policy_changes_nothing()
    {
        var scenario = Run(First);
        var before = scenario.Decisions.Count;

        Assert.Equal(before, scenario.Restart(First).Decisions.Count);
    }

    [Fact]
    public void A_restart_without_the_policy_says_so_and_goes_on_from_the_last_sequence()
    {
        var scenario = Run(First);
        var before = scenario.Decisions.Count;

        scenario.Restart(SiteWith().Site).When(Arrival("later", "08:30", "3"));

        AssertNumberedInOrder(scenario);
        Assert.Equal(("custom-order", "custom-split"), (scenario.Unit.Priority!.Fallback!.From, scenario.Unit.Plan!.Fallback!.From));
        var audit = Audit.Run(scenario.Journal);
        Assert.Equal((before, 0), (audit.NotRecomputed, audit.Differing));
        Assert.Equal(0, Audit.Run(scenario.Journal, customRules: First.CustomRules).Differing);
    }

    [Fact]
    public void A_new_version_takes_over_at_once_with_no_fallback_between()
    {
        var scenario = Run(First);
        var second = SiteWith(Split(_ => Shares(2, 4), version: "2"), LeastUrgentFirst("2")).Site;

        scenario.Restart(second);

        AssertNumberedInOrder(scenario);
        Assert.All(scenario.Decisions, decision => Assert.Null(decision.Fallback));
        Assert.Equal(("2", "2"), (scenario.Unit.Priority!.Policy.Version, scenario.Unit.Plan!.Policy.Version));
        Assert.Equal(0, Audit.Run(scenario.Journal, customRules: second.CustomRules).Differing);
    }

    [Fact]
    public void A_policy_that_answers_otherwise_after_a_restart_repeats_no_sequence()
    {
        var scenario = Run(First);

        scenario.Restart(SiteWith(Even, LeastUrgentFirst("1")).Site).When(Arrival("later", "08:30", "3"));

        AssertNumberedInOrder(scenario);
    }

    [Fact]
    public void Once_a_policy_is_retired_audit_can_do_without_it()
    {
        var scenario = Run(First);
        var before = scenario.Decisions.Count;
        var plain = SiteOf(Custom.Unit.Replace("custom-order", "fifo").Replace("custom-split", "fixed"));

        var transaction = new JournalTransaction(scenario.Journal, scenario.Engine, scenario.Now);
        transaction.Adopt(ConfigurationLoader.For(plain, trainer: null));
        transaction.Commit();
        scenario.When(Arrival("later", "08:30", "3"));

        AssertNumberedInOrder(scenario);
        var audit = Audit.Run(scenario.Journal);
        Assert.Equal((before, 0), (audit.NotRecomputed, audit.Differing));
    }

    [Fact]
    public async Task A_host_runs_it_from_a_site_file_and_one_that_lacks_it_is_degraded()
    {
        using var folder = new Scratch();

        var with = await RunHostAsync(folder, "a", Even, LeastUrgentFirst());
        var again = await RunHostAsync(folder, "b", Even, LeastUrgentFirst());
        var without = await RunHostAsync(folder, "c", Even);

        Assert.Equal(("custom-order", HealthStatus.Healthy), (with.Advice.Policy.Name, with.Health.Status));
        Assert.Equal(with.Advice.Sequence + 1, again.Advice.Sequence);
        Assert.Equal(("acuity", HealthStatus.Degraded), (without.Advice.Policy.Name, without.Health.Status));
        Assert.Contains("custom-order", without.Health.Description);
    }

    private static Scenario Run(Site site) =>
        new Scenario(site, At("08:00")).When(Arrival("two", "08:00", "2"), Arrival("three", "08:00", "3")).WaitUntil("08:20");

    private static void AssertNumberedInOrder(Scenario scenario) =>
        Assert.Equal(Enumerable.Range(1, scenario.Decisions.Count), scenario.Decisions.Select(decision => (int)decision.Sequence));

    private static async Task<(PatientPriority Advice, HealthReportEntry Health)> RunHostAsync(
        Scratch folder, string visit, params CustomPolicy[] policies)
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        var engine = builder.Services.AddSingleton<IClock>(new FakeClock(At("08:00")))
            .AddDecisionEngine(options => options.SiteFile = folder.Write("site.json", SiteText(Custom.Unit)))
            .UseSqlite(folder.Root);
        foreach (var policy in policies)
            engine.AddPolicy(policy);

        using var host = builder.Build();
        await host.StartAsync(Wait.Cancel);
        var client = host.Services.GetRequiredService<IDecisionEngine>();
        await client.SubmitAsync([Arrival(visit, "08:00", "2")], Wait.Cancel);
        var status = await client.GetUnitAsync("ed", Wait.Cancel);
        var health = await host.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync(Wait.Cancel);
        await host.StopAsync(Wait.Cancel);
        return (status!.Priority!, health.Entries["policies"]);
    }
}

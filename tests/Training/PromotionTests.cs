using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Rounds;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;
using Hospital.Training.Visits;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using NodaTime;
using NodaTime.Testing;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>Rounds, people and a running engine, which meet only in the store.</summary>
public sealed class PromotionTests : IDisposable
{
    private readonly Scratch _folder = new();
    private readonly FakeClock _clock = new(At("08:00"));
    private readonly SqliteStore _store;
    private readonly SqlJournal _beside;
    private Site _site = SiteOf(Sites.SlowAndQuick());

    public PromotionTests()
    {
        _store = new SqliteStore(_folder.Root);
        _beside = (SqlJournal)_store.OpenBesideWriter("test");
    }

    private PolicyAdministration Office => new(_beside.Policies, _site.Units[0], "pat", _clock.GetCurrentInstant());

    public void Dispose()
    {
        _beside.Dispose();
        _store.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_winner_is_taken_up_and_once_rolled_back_waits_for_a_person()
    {
        using var host = await StartAsync();

        var won = Train();
        Assert.Equal(PolicyAction.Promoted, won.Action);
        Assert.Equal(
            (won.Version, "q"), await UntilAsync(host, "c-mu") is var advice ? (advice.Policy.Version, advice.Queue[0].Visit) : default);

        Office.RollBack(null);
        Assert.Equal("s", (await UntilAsync(host, "acuity")).Queue[0].Visit);
        Assert.Equal(PolicyAction.Proposed, Train().Action);
        Assert.Empty(Audit.Run(_beside).Differences);
    }

    [Fact]
    public async Task A_winner_that_needs_approval_runs_in_shadow_and_is_scored()
    {
        _site = SiteOf(Sites.SlowAndQuick(), "'training': {'approval': true},");
        using var host = await StartAsync();
        var engine = host.Services.GetRequiredService<IDecisionEngine>();

        Assert.Equal(PolicyAction.Proposed, Train().Action);
        await Wait.Until("the challenger", () => Challenges().Count > 0);
        await engine.SubmitAsync([Admission("q", "08:00")], Wait.Cancel);

        var card = (await engine.GetUnitAsync("ed", Wait.Cancel))!.Scorecard;
        Assert.Equal((1, 0, 1, 0), (card.Choices, card.Followed, card.ChallengerFollowed, card.ChallengerAgreed));
        Assert.All(
            Challenges(), decision => Assert.Equal((true, true, "c-mu"), (decision.Shadow, decision.Challenger, decision.Policy.Name)));
        Assert.All(
            await engine.GetDecisionsAsync("ed", cancellationToken: Wait.Cancel), decision => Assert.Equal("acuity", decision.Policy.Name));

        Assert.Equal("pat", Assert.Single(Office.Activate("c-mu")).By);
        await UntilAsync(host, "c-mu");
        Assert.Empty(Audit.Run(_beside).Differences);

        List<Decision> Challenges() =>
            [.. _beside.DecisionsOfStream(DecisionStreams.OfChallenger("ed"), 0, 99).Select(stored => stored.Deserialize())];
    }

    [Theory]
    [InlineData("\"rule\"", "\"rul", "corrupt")]
    [InlineData("\"format\":1", "\"format\":2", "format 2")]
    [InlineData("\"classes\":[\"slow\"", "\"classes\":[\"other\"", "other classes")]
    [InlineData("\"name\":\"c-mu\"", "\"name\": \"c-mu\"", "no longer matches")]
    public async Task A_bad_file_is_refused_and_the_last_good_policy_stays_across_a_restart(string from, string to, string why)
    {
        var good = new PolicyTrainer().Train(_site.Units[0], new PolicyChoice("c-mu"));
        using (var host = await StartAsync())
        {
            Promote(good.Version, good);
            await UntilAsync(host, "c-mu");
            _beside.Database.Execute("INSERT INTO policies VALUES ('0123456789', $1)", good.Text.Replace(from, to));
            Promote("0123456789");
            await Wait.Until("the refusal", async () => (await HealthAsync(host)).Status == HealthStatus.Degraded);
            await host.StopAsync(Wait.Cancel);
        }

        using var restarted = await StartAsync();
        await restarted.Services.GetRequiredService<IDecisionEngine>().SubmitAsync([Arrival("later", "08:00", "slow")], Wait.Cancel);

        Assert.Contains(why, (await HealthAsync(restarted)).Description, StringComparison.Ordinal);
        Assert.Equal(
            (3, good.Version), await UntilAsync(restarted, "c-mu") is var advice ? (advice.Waiting, advice.Policy.Version) : default);

        void Promote(string version, params PolicyFile[] files) => _beside.Policies.Update(
            _ => [new PolicyLogEntry(At("08:00"), "ed", PolicyAction.Promoted, "trainer", "")
            {
                Kind = PolicyKind.Priority, Choice = _site.Units[0].Priority.Key, Name = "c-mu", Version = version,
            }],
            files);
    }

    [Fact]
    public async Task A_rollback_takes_effect_even_if_the_policy_before_no_longer_fits()
    {
        Train();
        _site = SiteOf(Sites.SlowAndQuick().Replace("'quick'", "'brisk', 'aliases': ['quick']"));
        using var host = await StartAsync();
        Train();
        await UntilAsync(host, "c-mu");

        Office.RollBack(null);

        Assert.Equal("s", (await UntilAsync(host, "acuity")).Queue[0].Visit);
    }

    [Fact]
    public async Task The_workers_demand_for_approval_binds_a_trainer_with_an_older_site_file()
    {
        var older = _site;
        _site = SiteOf(Sites.SlowAndQuick(), "'training': {'approval': true},");
        using var host = await StartAsync();
        _site = older;

        Assert.Equal(PolicyAction.Proposed, Train().Action);
    }

    [Fact]
    public void A_round_is_due_when_the_units_settings_change_and_never_with_nothing_to_race()
    {
        Train();

        _site = SiteOf(Sites.SlowAndQuick(slowHours: 1));
        Assert.True(IsDue(Duration.Zero));
        _site = SiteOf("'beds': 3");
        Assert.False(IsDue(Duration.FromDays(99)));
    }

    [Fact]
    public void A_round_that_fails_changes_nothing_is_reported_and_is_tried_again_later()
    {
        _site = SiteOf(ThreeClasses);

        Assert.Throws<InvalidInputException>(Train);

        Assert.Equal(PolicyAction.Failed, Assert.Single(_beside.Policies.ReadLog()).Action);
        Assert.Equal((false, true), (IsDue(Duration.FromMinutes(59)), IsDue(Duration.FromMinutes(61))));
    }

    [Fact]
    public void The_next_round_is_due_in_a_week()
    {
        Train();

        Assert.Equal((false, true), (IsDue(Duration.FromHours(167)), IsDue(Duration.FromHours(168))));
    }

    [Theory]
    [InlineData(2, 1, null)]
    [InlineData(2, 0.5, "Class slow had")]
    [InlineData(1, 1, "Class slow stayed")]
    public void Drift_is_found_only_where_the_feed_has_changed(double hours, double perHour, string? found) => Seeded.Check(20, random =>
    {
        var events = Histories.Draw(SiteOf(Sites.SlowAndQuick(hours, perHour)), days: 9, random.Next());

        var drift = DriftDetector.Find(
            VisitLog.Of(_site.Units[0], Replayer.StaysOf(_site, events)), DriftDetector.BaselineOf(_site.Units[0], null));

        Assert.Equal(found, drift?.What[..(found?.Length ?? ^0)]);
    });

    private static async Task<HealthReportEntry> HealthAsync(IHost host) =>
        (await host.Services.GetRequiredService<HealthCheckService>().CheckHealthAsync(Wait.Cancel)).Entries["policies"];

    private static async Task<PatientPriority> UntilAsync(IHost host, string policy)
    {
        PatientPriority? advice = null;
        await Wait.Until($"advice by {policy}", async () =>
            (advice = (await host.Services.GetRequiredService<IDecisionEngine>().GetUnitAsync("ed", Wait.Cancel))!.Priority)?.Policy.Name
                == policy);
        return advice!;
    }

    private bool IsDue(Duration later) =>
        TrainingSchedule.Due(
            _site, _site.Units[0], _beside.Policies.ReadLog(), _beside, _clock.GetCurrentInstant() + later, lookForDrift: true) is not null;

    private TrainingOutcome Train() => new TrainingRound(_site, _site.Units[0], _beside, _clock, new RunContext())
    {
        OnlyPolicies = new Dictionary<PolicyKind, string> { [PolicyKind.Priority] = "c-mu" },
    }.Run()[0];

    private async Task<IHost> StartAsync()
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IClock>(_clock).AddDecisionEngine(options => options.Sites = [_site]).UseSqlite(_folder.Root);
        var host = builder.Build();
        await host.StartAsync(Wait.Cancel);
        await host.Services.GetRequiredService<IDecisionEngine>()
            .SubmitAsync([Arrival("s", "07:00", "slow"), Arrival("q", "07:30", "quick")], Wait.Cancel);
        return host;
    }
}

using Hospital.Adapters.Sql;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Rounds;
using Hospital.Training.Simulation;
using NodaTime.Testing;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>A round makes active only what the gate passed.</summary>
public sealed class RoundGateTests : IDisposable
{
    private readonly Scratch _folder = new();
    private readonly FakeClock _clock = new(At("08:00"));
    private readonly SqliteStore _store;
    private readonly IJournal _journal;

    public RoundGateTests()
    {
        _store = new SqliteStore(_folder.Root);
        _journal = _store.OpenBesideWriter("test");
    }

    public void Dispose()
    {
        _journal.Dispose();
        _store.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData(1, null)]
    [InlineData(60, "dedicated")]
    public void A_named_policy_must_pass_the_gate_with_the_sites_tolerance(int toleranceMinutes, string? active)
    {
        var site = SiteOf(GateUnits.QuietStrokeBay(), $"'training': {{'protectedToleranceMinutes': {toleranceMinutes}}},");

        Train(site, PolicyKind.Staffing, "dedicated");

        Assert.Equal(active, Active(site, PolicyKind.Staffing));
    }

    [Fact]
    public void A_policy_tuned_to_a_limit_replaces_one_that_breaks_it_and_is_not_swapped_back()
    {
        var site = SiteOf(GateUnits.BookedWithLimit(25));

        Assert.Equal(PolicyAction.Promoted, Train(site, PolicyKind.Priority, "threshold").Action);
        Assert.Equal(PolicyAction.Lost, Train(site, PolicyKind.Priority, "acuity").Action);
        Assert.Equal("threshold", Active(site, PolicyKind.Priority));
    }

    [Fact]
    public void The_site_files_own_policy_stays_with_a_warning_if_it_breaks_a_limit()
    {
        var outcome = Train(SiteOf($"'priority': 'fifo', {GateUnits.BookedWithLimit(20)}"), PolicyKind.Priority, "fifo");

        Assert.Equal(PolicyAction.Promoted, outcome.Action);
        Assert.StartsWith("fifo is what the site file asks for. Under fifo class booked waits", outcome.Race.Why);
    }

    [Fact]
    public void A_winner_is_dropped_if_the_other_policy_that_it_ran_under_was_changed_meanwhile()
    {
        var site = SiteOf($"'priority': 'fifo', {GateUnits.QuietStrokeBay()}", "'training': {'protectedToleranceMinutes': 60},");
        Train(site, PolicyKind.Priority, "fifo");
        var people = new PolicyAdministration(_journal.Policies, site.Units[0], "pat", _clock.GetCurrentInstant());

        // The first note comes once the round has read the log.
        var rollBack = new Lazy<object>(() => people.RollBack(PolicyKind.Priority));
        var outcome = Train(site, PolicyKind.Staffing, "dedicated", new RunContext { Note = _ => Assert.NotNull(rollBack.Value) });

        Assert.Equal((true, PolicyAction.Lost), (outcome.Race.Passed, outcome.Action));
        Assert.Null(Active(site, PolicyKind.Staffing));
    }

    private string? Active(Site site, PolicyKind kind) => PolicyStatus.Of(_journal.Policies.ReadLog(), site.Units[0], kind).Active?.Name;

    private TrainingOutcome Train(Site site, PolicyKind kind, string name, RunContext? context = null)
    {
        var only = new Dictionary<PolicyKind, string> { [kind] = name };
        return new TrainingRound(site, site.Units[0], _journal, _clock, context ?? new RunContext()) { OnlyPolicies = only }.Run().Single();
    }
}

using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Simulation;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>A round makes active only what the gate passed.</summary>
public sealed class RoundGateTests : IDisposable
{
    private readonly TrainingFixture _training = new();

    public void Dispose() => _training.Dispose();

    [Theory]
    [InlineData(1, null)]
    [InlineData(60, "dedicated")]
    public void A_named_policy_must_pass_the_gate_with_the_sites_tolerance(int toleranceMinutes, string? active)
    {
        var site = SiteOf(GateUnits.QuietStrokeBay(), $"'training': {{'protectedToleranceMinutes': {toleranceMinutes}}},");

        _training.Train(site, PolicyKind.Staffing, "dedicated");

        Assert.Equal(active, Active(site, PolicyKind.Staffing));
    }

    [Fact]
    public void A_policy_tuned_to_a_limit_replaces_one_that_breaks_it_and_is_not_swapped_back()
    {
        var site = SiteOf(GateUnits.BookedWithLimit(25));

        Assert.Equal(PolicyAction.Promoted, _training.Train(site, PolicyKind.Priority, "threshold").Action);
        Assert.Equal(PolicyAction.Lost, _training.Train(site, PolicyKind.Priority, "acuity").Action);
        Assert.Equal("threshold", Active(site, PolicyKind.Priority));
    }

    [Fact]
    public void The_site_files_own_policy_stays_with_a_warning_if_it_breaks_a_limit()
    {
        var outcome = _training.Train(SiteOf($"'priority': 'fifo', {GateUnits.BookedWithLimit(20)}"), PolicyKind.Priority, "fifo");

        Assert.Equal(PolicyAction.Promoted, outcome.Action);
        Assert.StartsWith("fifo is what the site file asks for. Under fifo class booked waits", outcome.Race.Why);
    }

    [Fact]
    public void A_winner_is_dropped_if_the_other_policy_that_it_ran_under_was_changed_meanwhile()
    {
        var site = SiteOf($"'priority': 'fifo', {GateUnits.QuietStrokeBay()}", "'training': {'protectedToleranceMinutes': 60},");
        _training.Train(site, PolicyKind.Priority, "fifo");
        var people = new PolicyAdministration(_training.Journal.Policies, site.Units[0], "pat", _training.Clock.GetCurrentInstant());

        // The first note comes once the round has read the log.
        var rollBack = new Lazy<object>(() => people.RollBack(PolicyKind.Priority));
        var context = new RunContext { Note = _ => Assert.NotNull(rollBack.Value) };
        var outcome = _training.Train(site, PolicyKind.Staffing, "dedicated", context);

        Assert.Equal((true, PolicyAction.Lost), (outcome.Race.Passed, outcome.Action));
        Assert.Null(Active(site, PolicyKind.Staffing));
    }

    private string? Active(Site site, PolicyKind kind) =>
        PolicyStatus.Of(_training.Journal.Policies.ReadLog(), site.Units[0], kind).Active?.Name;
}

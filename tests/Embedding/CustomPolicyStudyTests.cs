using System.Text;
using Hospital.Adapters.Files;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Reproduction;
using Hospital.Tests.Harness;
using Hospital.Training.Gate;
using Hospital.Training.Racing;
using Hospital.Training.Shadow;
using Hospital.Training.Simulation;
using static Hospital.Tests.Embedding.Custom;

namespace Hospital.Tests.Embedding;

/// <summary>A custom policy goes through the simulator, the race and shadow evaluation as the product's own do.</summary>
public sealed class CustomPolicyStudyTests
{
    // The second class is quick, so it pays to take it first.
    private const string Model = """
        'beds': 3, 'classes': [
          {'id': '2', 'arrivalsPerHour': 0.5, 'stay': {'distribution': 'exponential', 'meanHours': 3}, 'cost': {'waiting': 1}},
          {'id': '3', 'arrivalsPerHour': 1.6, 'stay': {'distribution': 'exponential', 'meanHours': 0.5}, 'cost': {'waiting': 1}}]
        """;

    private static readonly CustomPriorityPolicy LongestWaitFirst = Order(context => context.Class.LongestWait.TotalHours);

    [Fact]
    public void A_copy_of_fifo_simulates_as_fifo_does()
    {
        var site = SiteWith(Model, LongestWaitFirst).Site.WithPolicy(PolicyKind.Priority, "custom-order");
        var unit = site.Units[0];

        var rule = (IPriorityPolicy)PolicyPair.Train(site, unit, new RunContext()).Priority.Rule;

        var fifo = unit.Simulate(new FifoPolicy(), 20_000).Cost.Mean;
        Assert.Equal(fifo, unit.Simulate(rule, 20_000).Cost.Mean, tolerance: 1e-3);
        Assert.NotEqual(fifo, unit.Simulate(new AcuityPolicy(), 20_000).Cost.Mean, tolerance: 0.05);
    }

    [Fact]
    public void A_copy_of_fifo_is_judged_on_history_as_fifo_is()
    {
        var site = SiteWith(Model, LongestWaitFirst).Site;
        var history = Histories.Draw(site, days: 42);

        var result = new ShadowEvaluation(site, site.Units[0], history, new RunContext()) { Priorities = ["fifo", "custom-order"] }.Run();

        Assert.Equal(result.Policies["fifo"].CostChange.Mean, result.Policies["custom-order"].CostChange.Mean, tolerance: 1e-3);
        Assert.True(result.Policies["custom-order"].CostChange.Mean < 0);
    }

    [Fact]
    public void It_is_entered_in_the_race_and_wins_where_it_is_better()
    {
        var unit = SiteWith(Model, LeastUrgentFirst()).Site.Units[0];
        var entry = PolicyRace.AllEntries(unit, PolicyKind.Priority).Single(choice => choice.Name == "custom-order");
        var incumbent = PolicyFile.Untrained("acuity", unit);

        var result = new PolicyRace(unit, PolicyKind.Priority, incumbent, new PromotionGate(unit, 1), new RunContext()).Run([entry]);

        Assert.True(result.Report.Passed, result.Report.Why);
        Assert.StartsWith("custom-order saves", result.Report.Why);
    }

    [Fact]
    public void A_replay_runs_it_or_else_refuses()
    {
        const string Named = "'priority': 'custom-order'";
        var journal = Scenario.Given().When(Make.Arrival("a", "08:00")).Journal;
        using var decisions = new MemoryStream();

        new HistoryReplay(JournalHistory.Read(journal, SiteWith(Named, LongestWaitFirst).Site)) { Decisions = decisions }.Run();

        Assert.Contains("\"name\":\"custom-order\"", Encoding.UTF8.GetString(decisions.ToArray()));
        Assert.Throws<InvalidInputException>(() => new HistoryReplay(JournalHistory.Read(journal, SiteWith(Named).Site)).Run());
    }

    [Fact]
    public void A_study_refuses_a_policy_that_it_lacks()
    {
        var site = SiteWith($"'priority': 'custom-order', {Model}").Site;

        var error = Assert.Throws<InvalidInputException>(() => PolicyPair.Train(site, site.Units[0], new RunContext()));

        Assert.Contains("custom-order is a custom policy that this program does not have", error.Message);
    }
}

using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Gate;
using Hospital.Training.Racing;
using Hospital.Training.Simulation;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

public sealed class GateTests
{
    private const string Stay = "'stay': {'distribution': 'exponential', 'meanHours': 1}";

    /// <summary>The two classes are alike, so either order costs the same, though not for the same patients.</summary>
    [Fact]
    public void It_keeps_the_incumbent_against_an_equal_challenger_at_least_95_times_in_100()
    {
        const string Alike = $"'cost': {{'waiting': 1}}, 'arrivalsPerHour': 1.2, {Stay}";
        var unit = UnitOf($"'beds': 3, 'classes': [{{'id': 'a', {Alike}}}, {{'id': 'b', {Alike}}}]");
        var trials = Enumerable.Range(1, 400).Select(seed => new Experiment(unit, 200, 20, 24, new RunContext(seed) { Threads = 1 }))
            .Select(experiment =>
                (Held: experiment.Run(new AcuityPolicy(), new FixedStaffingPolicy()),
                    Equal: experiment.Run(new FixedOrderPolicy([1, 0]), new FixedStaffingPolicy())))
                    .ToList();

        Assert.All(trials, trial => Assert.NotEqual(trial.Held[0].Cost, trial.Equal[0].Cost));
        var gate = new PromotionGate(unit, 1);
        var verdicts = trials.Select(trial => gate.Judge(PolicyEvidence.Of(trial.Equal), PolicyEvidence.Of(trial.Held)));
        Assert.InRange(verdicts.Count(verdict => !verdict.Passed), 380, 399);
    }

    [Theory]
    [InlineData(false, true, "saves")]
    [InlineData(true, false, "protected class calm would wait")]
    public void A_cheaper_policy_is_refused_if_it_makes_a_protected_class_wait_longer(bool isProtected, bool passes, string why)
    {
        var unit = UnitOf($$"""
            'shifts': ['07:00', '19:00'],
            'areas': [{'id': 'x', 'nurses': 4, 'classes': ['calm']}, {'id': 'y', 'nurses': 4, 'classes': ['busy']}],
            'classes': [
              {'id': 'calm', 'protected': {{(isProtected ? "true" : "false")}}, 'cost': {'waiting': 1}, 'arrivalsPerHour': 1.5, {{Stay}}},
              {'id': 'busy', 'cost': {'waiting': 1}, 'arrivalsPerHour': 3.6, {{Stay}}}]
            """);

        var race = new PolicyRace(
            unit, PolicyKind.Staffing, PolicyFile.Untrained("fixed", unit), new PromotionGate(unit, 1), new RunContext());

        var report = race.Run([new PolicyChoice("dedicated")]).Report;

        Assert.Equal(passes, report.Passed);
        Assert.Contains(why, report.Why, StringComparison.Ordinal);
    }
}

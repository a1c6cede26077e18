using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Training.Gate;
using Hospital.Training.Statistics;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>Each rule of the gate on made-up evidence, from both sides of its boundary.</summary>
public sealed class GateRuleTests
{
    private const int Critical = 0;
    private const int Limited = 1;
    private const int Other = 2;
    private const int SampleCount = 24;

    private static readonly Unit Unit = UnitOf(
        "'classes': [{'id': 'critical', 'protected': true}, {'id': 'limited', 'meanWaitLimitMinutes': 100}, {'id': 'other'}]");

    private static readonly PromotionGate Final = new(Unit, ProtectedToleranceMinutes: 2);
    private static readonly PromotionGate Heat = Final with { Doubt = Doubt.ForChallenger };

    private static readonly ClassEvidence Usual = new()
    {
        Came = 1000,
        Seen = 1000,
        WaitMinutes = Samples(10),
        LeftShare = Samples(0),
        BlockedShare = Samples(0),
    };

    private static readonly PolicyEvidence Incumbent = new(Samples(50), [Usual, Usual, Usual]);
    private static readonly PolicyEvidence Cheaper = Incumbent with { HourlyCost = Samples(40) };
    private static readonly PolicyEvidence Dearer = Incumbent with { HourlyCost = Samples(500) };

    [Theory]
    [InlineData(1.1, 1, true, true)]
    [InlineData(0.9, 1, false, true)]
    [InlineData(-0.9, 1, false, true)]
    [InlineData(-1.1, 1, false, false)]
    [InlineData(0, 0, false, false)]
    [InlineData(1e-12, 0, false, false)]
    public void The_saving_must_be_clear_of_zero(double saving, double halfWidth, bool passesFinal, bool passesHeat)
    {
        var challenger = Incumbent with { HourlyCost = Samples(50 - saving, halfWidth) };

        AssertVerdicts(challenger, Incumbent, GateRule.SavingNotClear, passesFinal, passesHeat);
        Assert.False(Final.Judge(challenger, Incumbent).IsUnsafe);
    }

    [Fact]
    public void Samples_are_paired_so_that_what_both_policies_share_is_no_doubt()
    {
        var incumbent = Incumbent with { HourlyCost = Samples(50, halfWidth: 10) };
        var challenger = Incumbent with { HourlyCost = Samples(49, halfWidth: 10) };

        Assert.True(Final.Judge(challenger, incumbent).Passed);
    }

    [Fact]
    public void The_best_of_several_must_show_more()
    {
        var slightlyCheaper = Incumbent with { HourlyCost = Samples(48.9, halfWidth: 1) };
        var nearlyTooSlow = Waiting(Cheaper, Critical, 10.9, halfWidth: 1);
        var nearTheLimit = Waiting(Cheaper, Limited, 92, halfWidth: 10);

        Assert.All([slightlyCheaper, nearlyTooSlow, nearTheLimit], challenger =>
        {
            Assert.True(Final.Judge(challenger, Incumbent).Passed);
            Assert.False((Final with { PoliciesTried = 5 }).Judge(challenger, Incumbent).Passed);
        });
    }

    [Fact]
    public void A_policy_that_failed_is_refused_and_may_be_replaced()
    {
        AssertRefused(Cheaper with { Fault = "it threw Exception." }, Incumbent, GateRule.PolicyFailed);
        Assert.True(Final.Judge(Cheaper, Incumbent with { Fault = "it threw Exception." }).Passed);
    }

    [Fact]
    public void A_policy_whose_run_was_cut_short_is_refused_and_may_be_replaced()
    {
        AssertRefused(Cheaper with { Overflowed = true }, Incumbent, GateRule.QueueOverflowed);
        Assert.True(Final.Judge(Cheaper, Incumbent with { Overflowed = true }).Passed);
    }

    [Theory]
    [InlineData(1000, 100, true)]
    [InlineData(1000, 99, false)]
    [InlineData(5, 1, true)]
    [InlineData(5, 0, false)]
    [InlineData(0, 0, true)]
    public void A_policy_may_not_starve_a_class(int came, int seen, bool passes) =>
        AssertVerdicts(With(Cheaper, Other, Usual with { Came = came, Seen = seen }), Incumbent, GateRule.StarvesClass, passes, passes);

    [Fact]
    public void A_class_that_is_starved_already_is_not_held_against_the_challenger() =>
        Assert.True(Final.Judge(Starving(Cheaper, Other), Starving(Incumbent, Other)).Passed);

    [Theory]
    [InlineData(-5, 0, true, true)]
    [InlineData(2, 0, true, true)]
    [InlineData(2.1, 0, false, false)]
    [InlineData(1, 0.9, true, true)]
    [InlineData(1, 1.1, false, true)]
    [InlineData(3, 1.1, false, true)]
    [InlineData(3, 0.9, false, false)]
    public void Protected_patients_may_wait_longer_only_within_the_tolerance(double rise, double halfWidth, bool inFinal, bool inHeat) =>
        AssertVerdicts(Waiting(Cheaper, Critical, 10 + rise, halfWidth), Incumbent, GateRule.ProtectedPatientsWaitLonger, inFinal, inHeat);

    /// <summary>In patients of 10,000: the share before, the share after, and the half width of the rise.</summary>
    public static TheoryData<double, double, double, bool, bool> Shares => new()
    {
        { 0, 0, 0, true, true },
        { 0, 0.9, 0, true, true },
        { 0, 1.1, 0, false, false },
        { 1, 3, 0, false, false },
        { 50, 10, 0, true, true },
        { 50, 59, 0, true, true },
        { 50, 61, 0, false, false },
        { 50, 50, 9, true, true },
        { 50, 50, 11, false, true },
        { 50, 70, 11, false, true },
        { 50, 70, 9, false, false },
        { 2000, 2024, 0, true, true },
        { 2000, 2026, 0, false, false },
    };

    [Theory]
    [MemberData(nameof(Shares))]
    public void Protected_patients_may_not_leave_unseen_more_often(double before, double after, double width, bool inFinal, bool inHeat)
    {
        var incumbent = With(Incumbent, Critical, Usual with { LeftShare = Samples(before / 10_000) });
        var challenger = With(Cheaper, Critical, Usual with { LeftShare = Samples(after / 10_000, width / 10_000) });

        AssertVerdicts(challenger, incumbent, GateRule.ProtectedPatientsLeaveMoreOften, inFinal, inHeat);
    }

    [Theory]
    [MemberData(nameof(Shares))]
    public void Protected_patients_may_not_be_blocked_more_often(double before, double after, double width, bool inFinal, bool inHeat)
    {
        var incumbent = With(Incumbent, Critical, Usual with { BlockedShare = Samples(before / 10_000) });
        var challenger = With(Cheaper, Critical, Usual with { BlockedShare = Samples(after / 10_000, width / 10_000) });

        AssertVerdicts(challenger, incumbent, GateRule.ProtectedPatientsAreBlockedMoreOften, inFinal, inHeat);
    }

    [Fact]
    public void What_happens_to_a_class_that_is_not_protected_is_a_matter_of_cost()
    {
        var worse = Usual with { WaitMinutes = Samples(600), LeftShare = Samples(0.3), BlockedShare = Samples(0.3) };

        Assert.True(Final.Judge(With(Cheaper, Other, worse), Incumbent).Passed);
    }

    [Fact]
    public void A_protected_class_of_which_nobody_came_is_not_harmed()
    {
        var none = Samples(double.NaN);
        var absent = new ClassEvidence { Came = 0, Seen = 0, WaitMinutes = none, LeftShare = none, BlockedShare = none };

        Assert.True(Final.Judge(With(Cheaper, Critical, absent), With(Incumbent, Critical, absent)).Passed);
    }

    [Fact]
    public void One_sample_proves_nothing_either_way()
    {
        var rare = Usual with { WaitMinutes = Samples(double.NaN).SetItem(0, 11) };

        AssertVerdicts(With(Cheaper, Critical, rare), Incumbent, GateRule.ProtectedPatientsWaitLonger, inFinal: false, inHeat: true);
    }

    [Theory]
    [InlineData(100, 0, true, true)]
    [InlineData(100.5, 0, false, false)]
    [InlineData(100, 2.9, true, true)]
    [InlineData(100, 3.1, false, true)]
    [InlineData(90, 14, false, true)]
    [InlineData(110, 11, false, true)]
    [InlineData(110, 9, false, false)]
    public void A_challenger_must_keep_every_wait_limit(double wait, double halfWidth, bool inFinal, bool inHeat) =>
        AssertVerdicts(Waiting(Cheaper, Limited, wait, halfWidth), Incumbent, GateRule.BreaksWaitLimit, inFinal, inHeat);

    [Fact]
    public void A_limit_binds_the_challenger_even_if_the_incumbent_breaks_it_too()
    {
        AssertRefused(Waiting(Cheaper, Limited, 150), Waiting(Incumbent, Limited, 200), GateRule.BreaksWaitLimit);
        AssertRefused(Starving(Cheaper, Limited), Starving(Incumbent, Limited), GateRule.BreaksWaitLimit);
    }

    [Theory]
    [InlineData(103.1, 0, true)]
    [InlineData(102.9, 0, false)]
    [InlineData(120, 16, true)]
    [InlineData(120, 18, false)]
    public void A_dearer_policy_replaces_one_that_breaks_a_limit_beyond_doubt(double wait, double halfWidth, bool replaced)
    {
        var verdict = Final.Judge(Dearer, Waiting(Incumbent, Limited, wait, halfWidth));

        Assert.Equal((replaced, replaced ? GateRule.RestoresWaitLimits : GateRule.SavingNotClear), (verdict.Passed, verdict.Rule));
    }

    [Fact]
    public void To_starve_a_class_is_to_break_its_limit_however_short_the_waits_of_the_few() =>
        Assert.Equal(GateRule.RestoresWaitLimits, Final.Judge(Dearer, Starving(Incumbent, Limited)).Rule);

    [Fact]
    public void A_limit_is_never_restored_at_the_price_of_another_rule()
    {
        var breaking = Waiting(Incumbent, Limited, 200);

        AssertRefused(Dearer with { Fault = "it threw Exception." }, breaking, GateRule.PolicyFailed);
        AssertRefused(Starving(Dearer, Other), breaking, GateRule.StarvesClass);
        AssertRefused(Waiting(Dearer, Critical, 20), breaking, GateRule.ProtectedPatientsWaitLonger);
        AssertRefused(With(Dearer, Critical, Usual with { LeftShare = Samples(0.01) }), breaking, GateRule.ProtectedPatientsLeaveMoreOften);
    }

    /// <summary>A cheap policy near the limit comes in only when it seems low, and goes out only when it seems high.</summary>
    [Theory]
    [InlineData(100)]
    [InlineData(102)]
    [InlineData(103)]
    [InlineData(105)]
    public void Noise_does_not_swap_two_policies_back_and_forth_near_a_limit(double trueWait)
    {
        var random = new Random(1);
        var cheapIsActive = false;
        var swaps = 0;
        for (var round = 0; round < 200; round++)
        {
            var waits = Enumerable.Range(0, SampleCount).Select(_ => trueWait + (14 * (random.NextDouble() - 0.5)));
            var cheap = With(Cheaper, Limited, Usual with { WaitMinutes = [.. waits] });
            if (cheapIsActive ? Final.Judge(Dearer, cheap).Passed : Final.Judge(cheap, Dearer).Passed)
            {
                cheapIsActive = !cheapIsActive;
                swaps++;
            }
        }

        Assert.InRange(swaps, 0, 8);
    }

    [Fact]
    public void A_refusal_names_the_class_and_tells_harm_from_doubt()
    {
        var leaving = With(Cheaper, Critical, Usual with { LeftShare = Samples(0.007, halfWidth: 0.0005) });

        Assert.Equal(
            "protected class critical would leave unseen more often, by 70.0 ± 5.0 patients in 10,000, and the tolerance is 1",
            Final.Judge(leaving, Incumbent).Reason);
        Assert.Equal(
            "protected class critical might wait 1.00 ± 3.00 minutes longer, and the tolerance is 2",
            Final.Judge(Waiting(Cheaper, Critical, 11, halfWidth: 3), Incumbent).Reason);
    }

    /// <summary>Values with this mean, and this half width of their 95% interval.</summary>
    private static ImmutableArray<double> Samples(double mean, double halfWidth = 0)
    {
        var signs = Enumerable.Range(0, SampleCount).Select(index => index % 2 == 0 ? 1.0 : -1.0).ToList();
        var step = halfWidth / Estimate.Of(signs).HalfWidth;
        return [.. signs.Select(sign => mean + (sign * step))];
    }

    private static PolicyEvidence With(PolicyEvidence policy, int patientClass, ClassEvidence outcomes) =>
        policy with { Classes = policy.Classes.SetItem(patientClass, outcomes) };

    private static PolicyEvidence Waiting(PolicyEvidence policy, int patientClass, double minutes, double halfWidth = 0) =>
        With(policy, patientClass, Usual with { WaitMinutes = Samples(minutes, halfWidth) });

    private static PolicyEvidence Starving(PolicyEvidence policy, int patientClass) => With(policy, patientClass, Usual with { Seen = 20 });

    private static void AssertRefused(PolicyEvidence challenger, PolicyEvidence incumbent, GateRule rule) =>
        AssertVerdicts(challenger, incumbent, rule, inFinal: false, inHeat: false);

    /// <summary>The challenger passes in a final and in a heat as stated, and where it does not, this rule refuses it.</summary>
    private static void AssertVerdicts(PolicyEvidence challenger, PolicyEvidence incumbent, GateRule rule, bool inFinal, bool inHeat)
    {
        foreach (var (gate, passes) in new[] { (Final, inFinal), (Heat, inHeat) })
        {
            var verdict = gate.Judge(challenger, incumbent);

            Assert.Equal((gate.Doubt, passes, passes ? GateRule.ClearSaving : rule), (gate.Doubt, verdict.Passed, verdict.Rule));
            Assert.Equal(!passes && rule != GateRule.SavingNotClear, verdict.IsUnsafe);
        }
    }
}

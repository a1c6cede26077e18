using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Gate;
using Hospital.Training.Shadow;
using Hospital.Training.Simulation;
using Hospital.Training.Visits;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>Shadow evaluation claims only what the gate passed.</summary>
public sealed class ShadowGateTests
{
    private static readonly Unit OneClass = UnitOf("'classes': [{'id': 'a', 'cost': {'waiting': 1}}]");

    [Theory]
    [InlineData(1, "gain")]
    [InlineData(8, "no-gain")]
    public void A_narrow_saving_is_no_gain_if_it_is_the_best_of_many(int tried, string code)
    {
        var others = Enumerable.Repeat(Replayed("same", Waits(10, 10, 10, 10)), tried - 1);
        List<ReplayedPolicy> policies = [Replayed("narrow", Waits(8, 9, 8, 9)), .. others];

        Assert.Equal(code, ConclusionWriter.Trusted(ShadowJudgement.Of(OneClass, 1, policies)).Code);
    }

    [Theory]
    [InlineData(0.9, "gain")]
    [InlineData(1.1, "no-gain")]
    public void A_saving_within_the_methods_own_error_is_no_gain_however_steady_it_is(double errorShare, string code)
    {
        var steady = new Comparison(Waits(8, 8, 8, 8), Waits(10, 10, 10, 10)) { ErrorShare = errorShare };

        Assert.Equal(code, ConclusionWriter.Trusted(ShadowJudgement.Of(OneClass, 1, [new("steady", steady)])).Code);
        Assert.Equal(errorShare * 120, steady.Change(OutcomeTotals.Wait).HalfWidth, 1e-6);
    }

    [Fact]
    public void A_saving_within_what_the_baseline_gets_wrong_is_no_gain()
    {
        var flattered = new Comparison(Waits(8, 8, 8, 8), Waits(10, 10, 10, 10)) { Real = Waits(7, 7, 7, 7) };

        Assert.Equal("no-gain", ConclusionWriter.Trusted(ShadowJudgement.Of(OneClass, 1, [new("flattered", flattered)])).Code);
    }

    [Theory]
    [InlineData("'protected': true", "ProtectedPatientsWaitLonger")]
    [InlineData("'meanWaitLimitMinutes': 660", "BreaksWaitLimit")]
    public void The_methods_own_error_counts_against_a_wait_that_must_be_safe(string guard, string rule)
    {
        var unit = UnitOf($"'classes': [{{'id': 'a', {guard}}}]");
        var justWithin = new Comparison(Waits(11, 11, 11, 11), Waits(10, 10, 10, 10));

        Assert.False(Judge(justWithin).IsUnsafe);
        Assert.Equal(rule, $"{Judge(justWithin with { ErrorShare = 0.5 }).Rule}");

        GateVerdict Judge(Comparison comparison) => ShadowJudgement.Of(unit, 65, [new("tried", comparison)]).Policies[0].Verdict;
    }

    [Fact]
    public void The_cheapest_policy_that_passes_wins_and_a_cheaper_one_is_explained()
    {
        var failed = Waits(1, 1, 1, 1);
        failed.Fault = "it threw Exception.";
        List<ReplayedPolicy> policies =
            [Replayed("good", Waits(8, 8, 8, 8)), Replayed("failed", failed), Replayed("better", Waits(5, 5, 5, 5))];

        var conclusion = ConclusionWriter.Trusted(ShadowJudgement.Of(OneClass, 1, policies));

        Assert.Equal("In simulation, better lowers the weighted cost of waiting by 50% (between 50% and 50%).", conclusion.Headline);
        Assert.Equal("failed would cost less, but it threw Exception.", conclusion.Details[^1]);
    }

    [Theory]
    [InlineData(70, "gain", "Would wait longer: Class booked")]
    [InlineData(36, "no-gain", "acuity would cost less, but class booked would wait")]
    [InlineData(15, "no-gain", "no policy that was tried keeps the wait limits safely.")]
    public void A_saving_that_breaks_a_wait_limit_is_no_gain(int limitMinutes, string code, string detail)
    {
        var conclusion = Evaluate(SiteOf(GateUnits.BookedWithLimit(limitMinutes)), practice: new FifoPolicy(), "acuity");

        Assert.Equal(code, conclusion.Code);
        Assert.Contains(detail, string.Join(' ', conclusion.Details));
    }

    [Fact]
    public void A_dearer_policy_that_keeps_a_limit_which_practice_breaks_is_advised_but_not_called_a_saving()
    {
        var site = SiteOf(GateUnits.BookedWithLimit(40, walkIns: 2.2, booked: 0.6));

        var conclusion = Evaluate(site, practice: new AcuityPolicy(), "acuity", "fifo");

        Assert.Equal("wait-limit", conclusion.Code);
        Assert.Equal("Today's practice breaks a wait limit. In simulation, fifo keeps every limit.", conclusion.Headline);
        Assert.StartsWith("Under today's practice class booked waits", conclusion.Details[0]);
        Assert.Matches(@"^This is no saving: it raises the weighted cost of waiting by \d", conclusion.Details[1]);
    }

    [Theory]
    [InlineData(1, "no-gain")]
    [InlineData(60, "gain")]
    public void The_sites_tolerance_for_protected_patients_holds(int toleranceMinutes, string code)
    {
        var unit = GateUnits.BookedWithLimit(999);
        var history = Histories.Draw(SiteOf(unit), days: 280, priority: new FifoPolicy());
        var bothProtected = unit.Replace("'cost'", "'protected': true, 'cost'");
        var site = SiteOf(bothProtected, $"'training': {{'protectedToleranceMinutes': {toleranceMinutes}}},");

        var result = new ShadowEvaluation(site, site.Units[0], history, new RunContext()) { Priorities = ["acuity"] }.Run();

        Assert.Equal(code, result.Verdict.Code);
    }

    private static ReplayedPolicy Replayed(string name, OutcomeTable outcomes) =>
        new(name, new Comparison(outcomes, Waits(10, 10, 10, 10)));

    /// <summary>One patient in each block, who waits so many hours.</summary>
    private static OutcomeTable Waits(params double[] hours)
    {
        var table = new OutcomeTable(OneClass, new EvaluationPeriod(From: 0, BlockHours: 168, hours.Length));
        table.Add([.. hours.Select((wait, block) => new Visit(168 * block, (168 * block) + wait, (168 * block) + wait + 1, Class: 0))]);
        return table;
    }

    private static ShadowConclusion Evaluate(Site site, IPriorityPolicy practice, params string[] policies)
    {
        var history = Histories.Draw(site, days: 560, priority: practice);
        return new ShadowEvaluation(site, site.Units[0], history, new RunContext()) { Priorities = policies }.Run().Verdict;
    }
}

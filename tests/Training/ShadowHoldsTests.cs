using System.Text.Json.Nodes;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.Host.Pages;
using Hospital.Host.Report;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Reproduction;
using Hospital.Reproduction.Departments;
using Hospital.Tests.Harness;
using Hospital.Training.Bottlenecks;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Fitting;
using Hospital.Training.Gate;
using Hospital.Training.Holds;
using Hospital.Training.Practice;
using Hospital.Training.Rounds;
using Hospital.Training.Shadow;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using Hospital.Training.Visits;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>What a history says of holding beds and of overflow, and when it refuses to say.</summary>
public sealed class ShadowHoldsTests
{
    private const int Days = 140;

    private const string UrgentAndUsual = """
        'classes': [
          {'id': 'urgent', 'protected': true, 'arrivalsPerHour': 0.6, 'stay': {'distribution': 'exponential', 'meanHours': 3},
           'cost': {'waiting': 40}},
          {'id': 'usual', 'arrivalsPerHour': 2, 'stay': {'distribution': 'exponential', 'meanHours': 3},
           'patience': {'distribution': 'exponential', 'meanHours': 6}, 'cost': {'waiting': 1, 'leaving': 4}}]
        """;

    private static readonly Site Plain = SiteOf($"'beds': 10, {UrgentAndUsual}");
    private static readonly Site Holding = SiteOf($"'areas': [{{'id': 'ed', 'beds': 10, 'holdUpTo': 2}}], {UrgentAndUsual}");
    private static readonly Site Wards = TwoWards("'overflow': ['b']", "'overflow': ['a']");

    private static readonly Lazy<List<UnitEvent>> PlainHistory = new(() => Histories.Draw(Plain, Days));
    private static readonly Lazy<List<UnitEvent>> WardsHistory = new(() => Histories.Draw(Wards, Days));
    private static readonly Lazy<IPriorityPolicy> BedValue = new(() => new AreaRounds(Holding.Units[0], new RunContext()).Next());
    private static readonly Lazy<ShadowResult> Allowed = new(() => Evaluate(Plain, PlainHistory.Value, "fifo"));

    [Fact]
    public void Holds_and_overflow_are_predicted_as_an_independent_simulator_finds_them()
    {
        var trial = new HoldsTrial(new Department { Weeks = 20, Beds = [12, 15, 17], FastTrackBeds = 3, OverflowAfterHours = 1 });

        var (waits, cost) = trial.Predict(heldBeds: 1);

        Assert.Null(trial.Trial.Placements.Obstacle);
        Assert.All([.. waits, cost], made => Assert.True(made.CoversChange, $"{made}"));
        Assert.True(waits[1].Change.High() < 0 && waits[3].Change.Low() > 0, $"{waits[1]} {waits[3]}");
    }

    [Fact]
    public void Bed_value_is_judged_with_who_waits_longer_and_no_agreement()
    {
        var result = Evaluate(Holding, PlainHistory.Value, "acuity", "bed-value");

        var effect = result.Policies["bed-value"];
        Assert.StartsWith("In simulation, bed-value lowers", result.Verdict.Headline);
        Assert.Equal(("usual", "urgent"), (Assert.Single(effect.WaitLonger), Assert.Single(effect.WaitLess)));
        Assert.Equal((null, 1, null), (effect.Agreement, result.Policies["acuity"].Agreement, result.Allowance));
    }

    [Fact]
    public void What_an_allowance_is_worth_is_what_the_true_model_gives()
    {
        var before = Plain.Units[0].Simulate(new AcuityPolicy(), 20_000);
        var after = Holding.Units[0].Simulate(BedValue.Value, 20_000);

        var allowance = Allowed.Value.Allowance!;

        Assert.True(allowance.Worthwhile, allowance.Headline);
        AssertCovers(allowance.Effect!.CostChange, after.Cost.Mean - before.Cost.Mean);
        AssertCovers(allowance.OwnCostChange!.Value, after.Cost.Mean - before.Cost.Mean);
        foreach (var (id, effect) in allowance.Effect.Classes)
            AssertCovers(effect.WaitChangeMinutes, after.Classes[id].WaitMinutes.Mean - before.Classes[id].WaitMinutes.Mean);

        Assert.Equal("no-gain", Allowed.Value.Verdict.Code);
    }

    [Fact]
    public async Task The_report_and_the_spreadsheet_show_the_allowance()
    {
        var page = await Html.RenderAsync<ShadowReport, ShadowResult>(Allowed.Value);

        Assert.Matches("(?s)allowing holds lets.*Would wait longer: [^<]*usual.*Would wait less: [^<]*urgent.*holdUpTo", page);
        Assert.Matches(@"allowance,""bed-value"",""usual"",waitChangeMinutes,\d", ShadowCsv.Of(Allowed.Value));
    }

    [Fact]
    public void The_lines_of_an_allowance_make_the_unit_that_was_judged()
    {
        var unit = UnitOf("""
            'classes': [{'id': '1', 'protected': true}, {'id': '2', 'protected': true}, {'id': '3'}, {'id': '4'}],
            'areas': [{'id': 'resus', 'beds': 2, 'classes': ['1', '2']}, {'id': 'main', 'beds': 20, 'classes': ['2', '3']},
                      {'id': 'fast', 'beds': 4, 'classes': ['4']}]
            """);

        var lines = JsonNode.Parse($"{{{string.Concat(Allowance.SiteFileLines(Allowance.For(unit)))}}}");

        var expected = Quoted("""
            {'areas': [{'id': 'main', 'holdUpTo': 2, 'classes': ['2', '3'], 'overflow': ['4']},
                       {'id': 'fast', 'classes': ['4'], 'overflow': ['3']}],
             'classes': [{'id': '3', 'cost': {'waiting': 2, 'leaving': 12, 'overflow': 2}},
                         {'id': '4', 'cost': {'waiting': 1, 'leaving': 6, 'overflow': 1}}],
             'priority': 'bed-value'}
            """);
        Assert.Equal(JsonNode.Parse(expected)!.ToJsonString(), lines!.ToJsonString());
    }

    [Fact]
    public void Where_doctors_bind_nothing_is_claimed_of_holds()
    {
        var history = new DepartmentHistory(new Department { Weeks = 12, Doctors = [2, 3, 2] });

        var named = Evaluate(history.SiteThatAllows, history.Events, "bed-value");
        var allowance = Evaluate(history.Site, history.Events, "fifo").Allowance!;

        Assert.Equal(("unjudged", 0), (named.Verdict.Code, named.Policies.Count));
        Assert.StartsWith("Patients here hardly wait for beds", named.Unjudged["bed-value"]);
        Assert.Equal((false, named.Unjudged["bed-value"]), (allowance.Supported, allowance.Details[0]));
    }

    [Fact]
    public void The_usual_list_has_bed_value_only_where_it_is_allowed_something()
    {
        Assert.Equal(["bed-value"], new ShadowPolicies(Wards, Wards.Units[0], _ => { }).PlacingNames(asked: null));
        Assert.Empty(new ShadowPolicies(Plain, Plain.Units[0], _ => { }).PlacingNames(asked: null));
    }

    [Fact]
    public void Staffs_overflow_is_replayed_and_priced()
    {
        var trial = TrialOf(Wards, WardsHistory.Value);
        var truth = Wards.Units[0].Simulate(new AcuityPolicy(), 20_000);
        var acuity = new CandidatePolicy("acuity", Wards.Units[0], new AcuityPolicy());

        Comparison[] onBedsAndOnOpenings = [trial.For(acuity).CompareWithPractice(acuity), trial.CompareWithPractice(acuity)];

        Assert.Same(trial.Placements, trial.For(acuity));
        Assert.All(onBedsAndOnOpenings, replay =>
        {
            Assert.Equal(1, replay.Level(OutcomeTotals.HourlyCost).Mean / truth.Cost.Mean, tolerance: 0.15);
            Assert.Equal(trial.Real.Of(OutcomeTotals.OverflowShare).Mean, replay.Level(OutcomeTotals.OverflowShare).Mean, tolerance: 0.01);
        });
    }

    [Fact]
    public void Where_staff_never_overflow_a_plain_policy_is_judged_with_the_overflow_that_it_would_make()
    {
        var apart = TwoWards("'holdUpTo': 0", "'holdUpTo': 0");
        var before = apart.Units[0].Simulate(new AcuityPolicy(), 20_000);
        var after = Wards.Units[0].Simulate(new AcuityPolicy(), 20_000);

        var result = Evaluate(Wards, Histories.Draw(apart, Days), "acuity");

        var effect = result.Policies["acuity"].Classes["a"];
        AssertCovers(effect.WaitChangeMinutes, after.Classes["a"].WaitMinutes.Mean - before.Classes["a"].WaitMinutes.Mean);
        Assert.Equal(effect.OverflowShare!.Value.Mean, effect.OverflowShareChange!.Value.Mean, tolerance: 1e-9);
        Assert.Equal("Overflow, %", ShadowTables.EffectByClass(result, result.NamedEffects()).Columns[^1].Header);
    }

    [Fact]
    public void A_round_refuses_bed_value_where_the_replay_does_not_reproduce_staffs_overflow()
    {
        var earlier = VisitLog.Of(Wards, Wards.Units[0], WardsHistory.Value);

        // Staff overflow in the judged weeks, and did not before.
        var from = EvaluationPeriod.Of(earlier).From;
        var log = earlier with { Visits = Array.ConvertAll(earlier.Visits, visit => visit.ArrivalHour < from ? AtHome(visit) : visit) };

        var verdict = JudgeInRound(log, new AreaRounds(log.Unit, new RunContext()).Next(), bedValueWins: true);

        Assert.False(verdict.Passed);
        Assert.Contains("patients overflowed, and 0.0% do in the replay", verdict.Why);

        static Visit AtHome(Visit visit) => visit.OverflowedIn(Wards.Units[0]) ? visit with { Class = visit.Area } : visit;
    }

    [Fact]
    public void No_allowance_is_weighed_against_overflow_that_the_site_file_does_not_state()
    {
        var allowance = Evaluate(TwoWards("'holdUpTo': 0", "'holdUpTo': 0"), WardsHistory.Value, "acuity").Allowance!;

        Assert.False(allowance.Supported);
        Assert.StartsWith("Staff already put", allowance.Details[0]);
    }

    [Fact]
    public void Fit_keeps_what_is_stated_and_a_replay_keeps_real_stays()
    {
        var atMidnight = $"'dischargeHours': [{string.Join(',', new int[23])}, 1],";
        var site = TwoWards("'overflow': ['b'], 'holdUpTo': 1", "'overflow': ['a']", atMidnight);

        var unit = new SiteFit(site).Add(VisitLog.Of(site, site.Units[0], WardsHistory.Value)).Site.Units[0];
        var trial = TrialOf(site, WardsHistory.Value);

        Assert.Equal((1, 1, 3), (unit.Areas[0].Overflow.Single(), unit.Areas[0].HoldUpTo, unit.Classes[0].Cost.Overflow));
        Assert.Equal((0, null, 1), (unit.Areas[0].Classes.Single(), unit.Areas[0].StaffedBeds, unit.Classes[0].DischargeHours!.Shares[23]));
        Assert.Null(trial.Placements.Obstacle);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_round_judges_bed_value_on_history_as_winner_and_as_incumbent(bool bedValueWins)
    {
        var verdict = JudgeInRound(VisitLog.Of(Holding, Holding.Units[0], PlainHistory.Value), BedValue.Value, bedValueWins);

        Assert.Equal((bedValueWins, Evidence.History), (verdict.Passed, verdict.Evidence));
    }

    [Fact]
    public void Where_staff_hold_beds_already_a_round_rests_on_the_model_and_fit_does_not_take_them_for_closed()
    {
        var log = VisitLog.Of(Holding, Holding.Units[0], Histories.Draw(Holding, Days, priority: BedValue.Value));

        var verdict = JudgeInRound(log, BedValue.Value, bedValueWins: false);
        var fitted = new SiteFit(Holding).Add(log).Site.Units[0];

        Assert.Equal((Evidence.Model, true), (verdict.Evidence, verdict.HistoryIsSilent));
        Assert.Contains("keep beds free already", verdict.Why);
        Assert.Null(fitted.Areas[0].StaffedBeds);
    }

    [Fact]
    public void Wards_that_discharge_by_day_and_overflow_are_found_to_wait_for_beds()
    {
        var discharges = string.Join(',', Enumerable.Range(0, 24).Select(hour => hour is >= 10 and < 18 ? 1 : 0));
        var model = $"'arrivalsPerHour': 0.5, 'stay': {{'distribution': 'exponential', 'meanHours': 72}}, 'dischargeHours': [{discharges}]";
        var site = SiteOf($$"""
            'areas': [{'id': 'a', 'beds': 40, 'classes': ['a'], 'overflow': ['b']},
                      {'id': 'b', 'beds': 40, 'classes': ['b'], 'overflow': ['a']}],
            'classes': [{'id': 'a', {{model}} }, {'id': 'b', {{model}} }]
            """);

        var queue = new QueueAnalysis(VisitLog.Of(site, site.Units[0], Histories.Draw(site, days: 280)));

        Assert.Equal((BottleneckKind.Beds, 0), (queue.Bottleneck.Kind, queue.TurnoverHours));
    }

    private static Site TwoWards(string ofA, string ofB, string ofClassA = "") => SiteOf($$$"""
        'areas': [{'id': 'a', 'beds': 6, 'classes': ['a'], {{{ofA}}}}, {'id': 'b', 'beds': 5, 'classes': ['b'], {{{ofB}}}}],
        'classes': [
          {'id': 'a', {{{ofClassA}}} 'arrivalsPerHour': 1.25, 'stay': {'distribution': 'exponential', 'meanHours': 4},
           'patience': {'distribution': 'exponential', 'meanHours': 12}, 'cost': {'waiting': 1, 'leaving': 6, 'overflow': 3}},
          {'id': 'b', 'arrivalsPerHour': 1.2, 'stay': {'distribution': 'exponential', 'meanHours': 3.6},
           'patience': {'distribution': 'exponential', 'meanHours': 12}, 'cost': {'waiting': 1.5, 'leaving': 6, 'overflow': 3}}]
        """);

    private static void AssertCovers(Estimate estimate, double truth)
    {
        Assert.InRange(truth, estimate.Low(), estimate.High());
        Assert.True(estimate.HalfWidth < Math.Abs(truth), $"{estimate} says nothing of {truth}.");
    }

    private static ShadowResult Evaluate(Site site, IReadOnlyList<UnitEvent> events, params string[] policies) =>
        new ShadowEvaluation(site, site.Units[0], events, new RunContext())
        {
            Priorities = policies,
            AddedBeds = [],
            WeighsAllowance = true,
        }.Run();

    private static HistoryTrial TrialOf(Site site, IReadOnlyList<UnitEvent> events)
    {
        var log = VisitLog.Of(site, site.Units[0], events);
        return new HistoryTrial(new QueueAnalysis(log), EvaluationPeriod.Of(log), site.Units[0], new RunContext());
    }

    private static HistoryVerdict JudgeInRound(VisitLog log, IPriorityPolicy trained, bool bedValueWins)
    {
        var unit = log.Unit;
        var bedValue = PolicyFile.Of("bed-value", unit, trained);
        var acuity = PolicyFile.Untrained("acuity", unit);
        var inForce = new Dictionary<PolicyKind, PolicyFile> { [PolicyKind.Priority] = bedValueWins ? acuity : bedValue };
        var gate = new HistoryGate(log, new PromotionGate(unit, 1), new RunContext());
        return gate.Judge(PolicyKind.Priority, bedValueWins ? bedValue : acuity, inForce);
    }
}

using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Host.Pages;
using Hospital.Host.Report;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Reproduction;
using Hospital.Tests.Harness;
using Hospital.Training.Shadow;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using NodaTime;

namespace Hospital.Tests.Training;

public sealed class ShadowTests
{
    // The second class is quick and leaves soon, so it pays to take it first.
    private static readonly Site Truth = Make.SiteOf("""
        'beds': 6, 'classes': [
          {'id': '1', 'arrivalsPerHour': 1.2, 'stay': {'distribution': 'lognormal', 'meanHours': 3, 'sdHours': 2}, 'cost': {'waiting': 1},
           'patience': {'distribution': 'exponential', 'meanHours': 8}},
          {'id': '2', 'arrivalsPerHour': 2, 'stay': {'distribution': 'gamma', 'meanHours': 0.8, 'sdHours': 0.5}, 'cost': {'waiting': 1},
           'patience': {'distribution': 'exponential', 'meanHours': 4}}]
        """);

    private static readonly Site Stated = Make.SiteOf(
        "'classes': [{'id': '1', 'cost': {'waiting': 1}}, {'id': '2', 'cost': {'waiting': 1}}]");

    [Fact]
    [Trait(LongRun.Needs, LongRun.Time)]
    public void The_intervals_cover_the_long_run_truth_about_95_times_in_100()
    {
        var unit = Truth.Units[0];
        var (before, after) = (unit.Simulate(new AcuityPolicy(), 200_000), unit.Simulate(new FifoPolicy(), 200_000));
        var covered = new List<bool>();
        for (var seed = 1; seed <= 100; seed++)
        {
            var fifo = Evaluate(Histories.Draw(Truth, days: 140, seed), Stated, "fifo").Policies["fifo"];
            covered.Add(Covers(fifo.CostChange, after.Cost.Mean - before.Cost.Mean));
            foreach (var (id, got) in fifo.Classes)
            {
                covered.Add(Covers(got.WaitMinutes, after.Classes[id].WaitMinutes.Mean));
                covered.Add(Covers(got.WaitChangeMinutes, after.Classes[id].WaitMinutes.Mean - before.Classes[id].WaitMinutes.Mean));
            }
        }

        TestContext.Current.SendDiagnosticMessage($"Covered {covered.Count(each => each)} of {covered.Count}.");
        Assert.InRange(covered.Average(each => each ? 1 : 0), 0.91, 0.985);

        static bool Covers(Estimate estimate, double truth) => Math.Abs(estimate.Mean - truth) <= estimate.HalfWidth;
    }

    [Fact]
    public void A_gain_is_claimed_with_who_would_wait_longer_unless_they_are_protected()
    {
        var history = Histories.Draw(Truth, days: 140);
        var guarded = Make.SiteOf(
            "'classes': [{'id': '1', 'protected': true, 'cost': {'waiting': 1}}, {'id': '2', 'cost': {'waiting': 1}}]");

        var (free, held) = (Evaluate(history, Stated, "acuity", "c-mu"), Evaluate(history, guarded, "acuity", "c-mu"));

        Assert.Equal(("gain", "no-gain"), (free.Verdict.Code, held.Verdict.Code));
        Assert.Contains(free.Verdict.Details, detail => detail.StartsWith("Would wait longer: Class 1", StringComparison.Ordinal));
        Assert.InRange(free.Policies["acuity"].Agreement!.Value, 0.995, 1);
        Assert.Equal(("1", "2"), (free.Policies["c-mu"].Differences![0].Admitted, free.Policies["c-mu"].Differences![0].Advised));
    }

    [Fact]
    public void A_hospital_that_serves_in_order_of_arrival_is_simulated_that_way()
    {
        var result = Evaluate(Histories.Draw(Truth, days: 70, priority: new FifoPolicy()), Stated, "acuity");

        Assert.Equal((true, "first come, first served"), (result.Calibration.Trusted, result.Calibration.Practice));
    }

    [Fact]
    public void Waits_that_crowding_does_not_explain_earn_no_trust_and_no_claim()
    {
        var random = new Random(1);
        var roomy = Histories.Draw(SiteReader.Read(Truth.Text.Replace("\"beds\": 6", "\"beds\": 60"), ""), days: 70);
        var delayed = roomy.Select(read => read is Arrival came
            ? new Arrival
            {
                Id = came.Id,
                At = came.At - Duration.FromMinutes(random.Next(90)),
                Unit = "ed",
                Visit = came.Visit,
                Class = came.Class,
            }
            : read).ToList();
        Replayer.Sort(delayed);

        var result = Evaluate(delayed, Stated, "c-mu");

        Assert.Equal((false, "untrusted"), (result.Calibration.Trusted, result.Verdict.Code));
    }

    [Theory]
    [InlineData(true, "History", "gain")]
    [InlineData(false, "Model", "no-gain")]
    public void Staffing_policies_are_compared_but_claimed_only_with_the_real_nurses(bool withRosters, string evidence, string code)
    {
        var site = SiteReader.Read(Repository.Read("config/ed.json").Replace("America/New_York", "UTC"), "ed");
        var history = Histories.Draw(site, days: 168);
        if (withRosters)
            history.AddRange(SimulatedFeed.Rosters(site.Units[0], Histories.Start, Histories.Start + Duration.FromDays(168)));

        var result = Evaluate(history, site, "acuity");

        Assert.True(result.Calibration.Trusted, string.Join(' ', result.Calibration.Problems));
        Assert.Equal(0, result.Staffing!["fixed"].CostChange.Mean);
        Assert.True(result.Staffing["lookahead"].CostChange.High() < 0);
        Assert.Equal((evidence, code), ($"{result.StaffingEvidence}", result.Verdict.Code));
        Assert.Equal(withRosters, result.Levers!.All.Any(lever => lever.Key == Lever.StaffingKey));
    }

    [Fact]
    public void Too_little_data_is_told_how_much_is_needed() => Assert.Contains(
        "at least 500 over 5 weeks",
        Assert.Throws<InvalidInputException>(() => Evaluate(Histories.Draw(Truth, days: 20), Stated, "fifo")).Message);

    [Fact]
    public async Task The_report_and_the_spreadsheet_keep_text_as_text_and_name_no_visit()
    {
        var site = Make.SiteOf("'classes': [{'id': '=1+1', 'aliases': ['1'], 'name': '<script>'}, {'id': '2'}]");
        var result = Evaluate(Histories.Draw(Truth, days: 42), site, "fifo");

        var (page, csv) = (await Html.RenderAsync<ShadowReport, ShadowResult>(result), ShadowCsv.Of(result));

        Assert.Contains("&lt;script&gt;", page);
        Assert.DoesNotMatch(@"<script|ED-\d|https?://|NaN", page + csv);
        Assert.Contains("observed,\"\",\"'=1+1\",visits,", csv);
    }

    private static ShadowResult Evaluate(List<UnitEvent> events, Site site, params string[] policies) =>
        new ShadowEvaluation(site, site.Units[0], events, new RunContext()) { Priorities = policies }.Run();
}

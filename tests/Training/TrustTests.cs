using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Host.Pages;
using Hospital.Host.Report;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Tests.Harness;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Practice;
using Hospital.Training.Shadow;
using Hospital.Training.Simulation;
using Hospital.Training.Visits;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>Each test on which shadow evaluation's trust rests can fail.</summary>
public sealed class TrustTests
{
    private static readonly Site Crowded = SiteOf(Sites.SlowAndQuick());
    private static readonly Site Stated = SiteOf("'classes': [{'id': 'slow'}, {'id': 'quick'}]");

    [Fact]
    public async Task Waits_that_follow_the_clock_and_not_the_crowd_are_no_queue_and_the_report_shows_no_effects()
    {
        // Both the crowd and the waits peak at noon, so over the whole day the two go together.
        var result = Evaluate(
            Histories.WithoutQueue(days: 70, waitHours: (hourOfDay, random) => Busy(hourOfDay) * (0.5 + random.NextDouble())));

        var page = await Html.RenderAsync<ShadowReport, ShadowResult>(result);

        Assert.Equal(("untrusted", null), (result.Verdict.Code, result.Levers));
        Assert.StartsWith("Waits hardly grow with the number waiting", result.Calibration.Problems.Single());
        Assert.All(result.Changes.Values, change => Assert.False(change.Supported));
        Assert.DoesNotMatch("Change in|another order", page);

        static double Busy(double hourOfDay) => 1.1 - Math.Cos(Math.PI * Math.Floor(hourOfDay) / 12);
    }

    [Fact]
    public void A_unit_in_which_hardly_anybody_waits_is_not_trusted()
    {
        var result = Evaluate(Histories.Draw(SiteOf(Sites.SlowAndQuick().Replace("'beds': 4", "'beds': 10")), days: 70));

        Assert.StartsWith("Hardly anybody waits", result.Calibration.Problems.Single());
    }

    [Fact]
    public void Staff_who_changed_their_rule_after_it_was_fitted_are_not_trusted()
    {
        var later = Histories.Draw(Crowded, days: 70, seed: 2, new FifoPolicy(), from: Histories.Start + Duration.FromDays(70));
        var events = Histories.Draw(Crowded, days: 70).Concat(later.Cast<VisitEvent>().Select(Renamed)).ToList();
        Replayer.Sort(events);

        var result = Evaluate(events);

        Assert.Equal(("most urgent first", false), (result.Calibration.Practice, result.Calibration.Trusted));
        Assert.Matches(@"^Class quick patients waited \d+ minutes on average, and wait \d+ in the replay", result.Calibration.Problems[0]);
    }

    [Fact]
    public void Given_historys_own_order_the_openings_return_history()
    {
        var log = VisitLog.Of(Crowded, Crowded.Units[0], Histories.Draw(Crowded, days: 70));
        var trial = new HistoryTrial(new(log), EvaluationPeriod.Of(log), Crowded.Units[0], new RunContext());

        var replayed = trial.CompareWithPractice(new CandidatePolicy("acuity", Crowded.Units[0], new AcuityPolicy())).Outcomes;

        Assert.All([0, 1], c => Assert.Equal(trial.Real.Of(OutcomeTotals.Wait, c).Mean, replayed.Of(OutcomeTotals.Wait, c).Mean, 0.1));
    }

    [Fact]
    public void With_no_change_the_beds_that_were_in_use_return_history()
    {
        var log = VisitLog.Of(Crowded, Crowded.Units[0], Histories.Draw(Crowded, days: 70));
        var trial = new HistoryTrial(new(log), EvaluationPeriod.Of(log), Crowded.Units[0], new RunContext());

        var replayed = new StaffedBedReplay(trial.Queue, trial.Patients, freeBedsMatter: false)
            .Play(trial.Practice.Policy, new CapacityScenario());

        Assert.Equal(trial.Real.Of(OutcomeTotals.Wait).Mean, replayed.Of(OutcomeTotals.Wait).Mean, 0.2);
    }

    [Fact]
    public void A_class_that_comes_only_with_the_bed_does_not_make_the_wait_one_for_triage()
    {
        UnitEvent[] events =
        [
            Arrival("late", "08:00"), Admission("late", "09:00", "slow"),
            Arrival("triaged", "08:30"), Triage("triaged", "09:00", "slow"), Admission("triaged", "09:00"),
        ];

        Assert.Equal([0, 0.5], VisitLog.Of(Stated, Stated.Units[0], events).Visits.Select(visit => visit.TriageHours));
    }

    [Fact]
    public void A_history_in_whose_judged_weeks_nobody_gets_a_bed_is_not_trusted()
    {
        var cutOff = Histories.Start + Duration.FromDays(35);
        var later = Enumerable.Range(0, 500).Select(n => (Visit: $"w{n}", At: cutOff + Duration.FromHours(2 * n))).SelectMany(LeavesAtOnce);

        var result = Evaluate([.. Histories.Draw(Crowded, days: 35), .. later]);

        Assert.StartsWith("Hardly anybody got a bed in the judged weeks", result.Calibration.Problems.Single());

        static UnitEvent[] LeavesAtOnce((string Visit, Instant At) came) =>
        [
            new Arrival { Id = $"{came.Visit}-in", At = came.At, Unit = "ed", Visit = came.Visit, Class = "slow" },
            new LeftUnseen { Id = $"{came.Visit}-out", At = came.At, Unit = "ed", Visit = came.Visit },
        ];
    }

    private static UnitEvent Renamed(VisitEvent original)
    {
        var id = $"later-{original.Id}";
        var visit = $"later-{original.Visit}";
        return original switch
        {
            Arrival arrival => new Arrival { Id = id, At = original.At, Unit = "ed", Visit = visit, Class = arrival.Class },
            Admission _ => new Admission { Id = id, At = original.At, Unit = "ed", Visit = visit },
            LeftUnseen _ => new LeftUnseen { Id = id, At = original.At, Unit = "ed", Visit = visit },
            _ => new Discharge { Id = id, At = original.At, Unit = "ed", Visit = visit },
        };
    }

    private static ShadowResult Evaluate(List<UnitEvent> events) =>
        new ShadowEvaluation(Stated, Stated.Units[0], events, new RunContext()) { Priorities = ["fifo"] }.Run();
}

using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Reproduction;
using Hospital.Tests.Harness;
using Hospital.Training.Gate;
using Hospital.Training.Rounds;
using Hospital.Training.Simulation;
using Hospital.Training.Visits;
using NodaTime;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Training;

/// <summary>The model proposes and history judges.</summary>
public sealed class HistoryGateTests : IDisposable
{
    private static readonly Site Crowded = SiteOf(Sites.SlowAndQuick());
    private static readonly Site TwoAreas = SiteOf(GateUnits.QuietStrokeBay(), "'training': {'protectedToleranceMinutes': 600},");

    private readonly TrainingFixture _training = new();

    public void Dispose() => _training.Dispose();

    [Fact]
    public void An_export_of_any_age_proves_a_policy_on_the_first_day_and_the_log_says_so()
    {
        var entry = Train(Crowded, PolicyKind.Priority, "c-mu", Histories.Draw(Crowded, days: 280));

        Assert.Equal((PolicyAction.Promoted, Evidence.History), (entry.Action, entry.Evidence));
        Assert.Matches(@"Proven on the last (19|20) weeks of history: against acuity, it saves", entry.Note);
    }

    [Fact]
    public void With_no_history_the_site_files_model_still_promotes_and_is_called_unproven()
    {
        var entry = Train(Crowded, PolicyKind.Priority, "c-mu", export: []);

        Assert.Equal((PolicyAction.Promoted, Evidence.Model), (entry.Action, entry.Evidence));
        Assert.Contains("That is unproven", entry.Note);
    }

    [Fact]
    public void A_history_that_is_not_trusted_promotes_nothing_and_the_model_alone_cannot_overrule_it_later()
    {
        var onHistory = Train(Crowded, PolicyKind.Priority, "c-mu", Histories.WithoutQueue(days: 70, (_, random) => random.NextDouble()));
        var onModel = Train(Crowded, PolicyKind.Priority, "c-mu", export: []);

        Assert.Equal((PolicyAction.Lost, PolicyAction.Proposed), (onHistory.Action, onModel.Action));
        Assert.Matches("^c-mu saves .* the history cannot bear it out. Waits hardly grow", onHistory.Note);
    }

    [Fact]
    public void A_winner_of_the_model_that_history_finds_dearer_is_refused()
    {
        var unit = Crowded.Units[0];
        var log = VisitLog.Of(Crowded, unit, Histories.Draw(Crowded, days: 280));
        var gate = new HistoryGate(log, new PromotionGate(unit, 1), new RunContext());
        var inForce = new Dictionary<PolicyKind, PolicyFile> { [PolicyKind.Priority] = PolicyFile.Untrained("fifo", unit) };

        var verdict = gate.Judge(PolicyKind.Priority, PolicyFile.Untrained("acuity", unit), inForce);

        Assert.Equal((false, Evidence.History), (verdict.Passed, verdict.Evidence));
    }

    [Fact]
    public void A_winner_that_beats_the_policy_in_force_but_not_what_staff_do_is_refused()
    {
        var quickFirst = Crowded.Units[0].Priority("c-mu");

        var entry = Train(Crowded, PolicyKind.Priority, "fifo", Histories.Draw(Crowded, days: 280, priority: quickFirst));

        Assert.Equal(PolicyAction.Lost, entry.Action);
        Assert.Matches("^fifo saves .* against what staff really do", entry.Note);
    }

    [Theory]
    [InlineData(false, "Model")]
    [InlineData(true, "History")]
    public void Staffing_is_judged_on_history_only_where_it_holds_the_shifts_nurses(bool withRosters, string evidence)
    {
        var entry = Train(TwoAreas, PolicyKind.Staffing, "dedicated", TwoAreasHistory(withRosters ? roster => roster : null));

        Assert.Equal((PolicyAction.Promoted, evidence), (entry.Action, $"{entry.Evidence}"));
    }

    [Fact]
    public void Staffing_is_refused_if_the_real_nurses_do_not_explain_the_real_waits()
    {
        var history = TwoAreasHistory(roster => new ShiftChange { Id = roster.Id, At = roster.At, Unit = roster.Unit, Nurses = 60 });

        var entry = Train(TwoAreas, PolicyKind.Staffing, "dedicated", history);

        Assert.Equal(PolicyAction.Lost, entry.Action);
        Assert.Contains("the history cannot bear it out", entry.Note);
    }

    [Fact]
    public void A_drift_cuts_short_what_is_fitted_but_not_what_is_judged_on()
    {
        var now = Histories.Start + Duration.FromDays(50);
        var journal = new Scenario(Crowded, Histories.Start).When(Histories.Draw(Crowded, days: 50)).Journal;

        var history = RoundHistory.OfJournal(Crowded, Crowded.Units[0], journal, now, lastDrift: now - Duration.FromDays(8));

        Assert.Equal((8, 50), (Math.Round(history.ToFit.LastArrivalHour / 24), Math.Round(history.ToJudgeOn.LastArrivalHour / 24)));
    }

    [Theory]
    [InlineData(14, 42)]
    [InlineData(28, 56)]
    [InlineData(28 + 70, 56)]
    [InlineData(28 + 67, 53)]
    [InlineData(-70, 56)]
    public void An_export_and_a_journal_join_with_no_visit_twice_and_no_empty_weeks(int journalStartsAfterDays, int joinedDays)
    {
        var export = VisitLog.Of(Crowded, Crowded.Units[0], Histories.Draw(Crowded, days: 28));
        var from = Histories.Start + Duration.FromDays(journalStartsAfterDays);
        var journal = VisitLog.Of(Crowded, Crowded.Units[0], Histories.Draw(Crowded, days: 28, seed: 2, from: from));

        var joined = JoinedHistory.Of(export, journal);

        var arrivalsPerHour = Crowded.Units[0].Classes.Sum(patients => patients.Arrivals!.Mean);
        Assert.Equal(joinedDays, joined.LastArrivalHour / 24, tolerance: 0.2);
        Assert.Equal(1, joined.Visits.Length / joined.LastArrivalHour / arrivalsPerHour, tolerance: 0.06);
        Assert.All(joined.Visits.Where(visit => !visit.HasEnded), visit => Assert.True(visit.ArrivalHour > joined.LastArrivalHour - 48));
    }

    private static List<UnitEvent> TwoAreasHistory(Func<ShiftChange, ShiftChange>? asSent)
    {
        const int Days = 280;

        var events = Histories.Draw(TwoAreas, Days);
        var rosters = SimulatedFeed.Rosters(TwoAreas.Units[0], Histories.Start, Histories.Start + Duration.FromDays(Days));
        if (asSent is not null)
            events.AddRange(rosters.Select(asSent));

        Replayer.Sort(events);
        return events;
    }

    private PolicyLogEntry Train(Site site, PolicyKind kind, string name, List<UnitEvent> export)
    {
        _training.Train(site, kind, name, export: export);
        return _training.Journal.Policies.ReadLog().Last(entry => entry.Kind == kind);
    }
}

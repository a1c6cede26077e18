using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using static Hospital.Tests.Harness.Make;

namespace Hospital.Tests.Embedding;

public sealed class InMemoryEngineTests
{
    [Fact]
    public void Duplicates_and_bad_events_get_their_receipts_and_change_nothing()
    {
        var engine = Start(ThreeClasses);
        var arrival = Arrival("a", "08:00", "2");

        var result = engine.Submit(arrival, arrival, Arrival("early", "09:00"), In("icu", Arrival("b", "08:00")), Arrival("", "08:00"));

        Assert.Equal(
            [Outcome.Stored, Outcome.Duplicate, Outcome.Rejected, Outcome.Rejected, Outcome.Rejected],
            result.Receipts.Select(receipt => receipt.Outcome));
        Assert.Contains("in the future", result.Receipts[2].Cause);
        Assert.Equal(arrival.Id, Assert.Single(result.Decisions).Cause);
        Assert.Equal(Outcome.Duplicate, engine.Submit(arrival).Receipts[0].Outcome);
        Assert.Equal("a", Assert.Single(engine.GetUnit("ed")!.Waiting).Visit);
        Assert.Null(engine.GetUnit("icu"));
    }

    [Fact]
    public void Time_alone_gives_each_decision_when_it_is_due()
    {
        var engine = Start("'beds': 0, 'nurses': 2, 'shifts': ['08:00', '19:00'], 'classes': [{'id': '3', 'maxWaitMinutes': 60}]");
        engine.Submit(Arrival("a", "07:30", "3"));

        var decisions = engine.AdvanceTo(At("20:00"));

        Assert.Equal(At("2026-03-02T08:30:01Z"), decisions.OfType<PatientPriority>().First().At);
        Assert.Equal(At("19:00"), Assert.Single(decisions.OfType<NurseAssignment>()).At);
        Assert.Equal(At("20:00"), engine.GetUnit("ed")!.At);
        Assert.IsType<NurseAssignment>(engine.Decisions[0]);
        Assert.Equal(Enumerable.Range(1, engine.Decisions.Count), engine.Decisions.Select(decision => (int)decision.Sequence));
        Assert.True(engine.PreviewShift("ed")!.Preview);
        Assert.Throws<ArgumentOutOfRangeException>(() => engine.AdvanceTo(At("19:59")));
    }

    [Fact]
    public void A_late_event_is_put_in_its_place()
    {
        var engine = Start(ThreeClasses);
        UnitEvent[] backwards = [Discharge("a", "07:50"), Admission("a", "07:10"), Arrival("a", "07:00")];

        foreach (var next in backwards)
            Assert.Equal(Outcome.Stored, engine.Submit(next).Receipts[0].Outcome);

        Assert.Empty(engine.GetUnit("ed")!.InBed);
        Assert.Empty(engine.GetUnit("ed")!.Waiting);
    }

    [Fact]
    public void A_policy_that_needs_training_runs_only_with_it_and_says_so()
    {
        var site = SiteDefinition.Parse(SiteText("""
            'beds': 2, 'priority': 'c-mu',
            'classes': [{'id': '1', 'arrivalsPerHour': 1, 'stay': {'distribution': 'exponential', 'meanHours': 1}}]
            """));
        var trained = new InMemoryEngine(site, new InMemoryEngineOptions { Start = At("08:00") }.UseTraining());

        var with = trained.Submit(Arrival("a", "08:00")).Decisions[0];
        var without = new InMemoryEngine(site, At("08:00")).Submit(Arrival("a", "08:00")).Decisions[0];

        Assert.Equal(("c-mu", null), (with.Policy.Name, with.Fallback));
        Assert.Equal(("acuity", "c-mu"), (without.Policy.Name, without.Fallback!.From));
    }

    [Fact]
    public void A_model_for_study_gives_no_advice() => Assert.Throws<InvalidInputException>(() => Start("'preemptive': true"));

    private static InMemoryEngine Start(string unit) => new(SiteDefinition.Parse(SiteText(unit)), At("08:00"));
}

using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Training.Demo;
using Hospital.Training.Rounds;
using NodaTime;

namespace Hospital.Host.Demo;

/// <summary>Tells the terminal what is decided in the demo's main unit, and what training finds.</summary>
internal sealed class DemoNarrator(DemoHospital hospital, IDecisionEngine engine, IClock clock)
{
    private const int MaxDecisionsAtOnce = 100;

    private long _lastSequence;
    private string? _lastAdvisedVisit;

    /// <summary>Skips the past, but for the advice that is in force.</summary>
    public async Task SkipToPresentAsync(CancellationToken cancellationToken)
    {
        var status = await engine.GetUnitAsync(hospital.MainUnit.Id, cancellationToken);
        _lastSequence = status!.Priority!.Sequence - 1;
    }

    public async Task TellNewDecisionsAsync(CancellationToken cancellationToken)
    {
        var decisions = await engine.GetDecisionsAsync(hospital.MainUnit.Id, _lastSequence, MaxDecisionsAtOnce, cancellationToken);
        foreach (var decision in decisions)
        {
            _lastSequence = decision.Sequence;
            if (decision is NurseAssignment { Preview: false } plan)
                TellPlan(plan);
            else if (decision is PatientPriority priority)
                TellAdmission(priority);
        }
    }

    public void TellTraining(TrainingOutcome outcome) => Tell(clock.GetCurrentInstant(), $"Training {outcome.Unit}: {outcome.Race.Why}");

    private void TellPlan(NurseAssignment plan)
    {
        var areas = plan.Areas.Select(area => $"{area.Area} {area.Nurses} ({area.Change:+0;-0;as usual})");
        Tell(plan.At, $"Shift change, by {plan.Policy.Name}: {string.Join(", ", areas)}.");
    }

    private void TellAdmission(PatientPriority priority)
    {
        var next = priority.Queue.FirstOrDefault(patient => patient.Admit);
        if (next is null || next.Visit == _lastAdvisedVisit)
            return;

        _lastAdvisedVisit = next.Visit;
        Tell(priority.At, $"Admit {next.Visit} to {next.Area}, after {MessageText.Minutes(next.WaitedMinutes)}. {next.Reason.Text}");
    }

    private void Tell(Instant time, string text) => Output.Line($"{time.InZone(hospital.Site.Zone):HH:mm}  {text}");
}

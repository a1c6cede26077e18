using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Worker;
using Hospital.Host.Terminal;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Rounds;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Host.Demo;

/// <summary>
/// Sends the demo's feed as its clock reaches each event, stands in for the trainer, and tells the terminal what happens.
/// </summary>
internal sealed class DemoPlayer(DemoHospital hospital, DemoClock clock, IServiceProvider services)
{
    /// <summary>The first round races one challenger of each kind, so that it ends before the shift changes.</summary>
    private static readonly Dictionary<PolicyKind, string> Challengers = new()
    {
        [PolicyKind.Priority] = "gc-mu-h",
        [PolicyKind.Staffing] = "lookahead",
    };

    private readonly IDecisionEngine _engine = services.GetRequiredService<IDecisionEngine>();
    private readonly string _ed = hospital.Site.Units[0].Id;
    private long _told;
    private string? _last;

    public async Task PlayAsync(List<UnitEvent> feed, Instant end, RunContext bench)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(bench.Cancel);
        var trainer = Task.CompletedTask;
        try
        {
            foreach (var past in feed.TakeWhile(each => each.At <= hospital.Start))
            {
                clock.Set(past.At);
                await _engine.SubmitAsync([past], over.Token);
            }

            clock.Set(hospital.Start);
            clock.Start();
            _told = (await _engine.GetUnitAsync(_ed, over.Token))!.Priority!.Sequence - 1;
            trainer = Task.Run(() => TrainAsync(bench with { Cancel = over.Token }), over.Token);
            foreach (var next in feed.SkipWhile(each => each.At <= hospital.Start))
            {
                await TellAsync(over.Token);
                await clock.WaitUntilAsync(next.At, over.Token);
                await _engine.SubmitAsync([next], over.Token);
            }

            await clock.WaitUntilAsync(end, over.Token);
            await TellAsync(over.Token);
        }
        catch (Exception error) when (error is OperationCanceledException or JournalException && over.IsCancellationRequested)
        {
            // Ctrl+C is how it usually ends.
        }

        await over.CancelAsync();
        await trainer.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task TrainAsync(RunContext bench)
    {
        using var journal = services.GetRequiredService<IJournalStore>().OpenBeside(hospital.Site.Id);
        new PolicyAdministration(journal.Policies, hospital.Site.Units[0], TrainingRound.Trainer, clock.GetCurrentInstant())
            .RequestRound("No round has run yet.");
        for (var only = Challengers; ; only = [])
        {
            foreach (var unit in hospital.Site.Units.Where(unit => PolicyAdministration.Pending(journal.Policies.Steps(), unit.Id) is not null))
            {
                foreach (var outcome in new TrainingRound(hospital.Site, unit, journal, clock, bench) { Only = only }.Run())
                    Say(clock.GetCurrentInstant(), $"Training {unit.Id}: {outcome.Race.Why}");
            }

            await Task.Delay(TimeSpan.FromSeconds(1), bench.Cancel);
        }
    }

    private async Task TellAsync(CancellationToken cancellationToken)
    {
        foreach (var decision in await _engine.GetDecisionsAsync(_ed, _told, 100, cancellationToken))
        {
            _told = decision.Sequence;
            if (decision is NurseAssignment { Preview: false } plan)
                Say(plan.At,
                    $"Shift change, by {plan.Policy.Name}: "
                        + $"{string.Join(", ", plan.Areas.Select(area => $"{area.Area} {area.Nurses} ({area.Change:+0;-0;as usual})"))}.");
            else if (decision is PatientPriority priority && priority.Queue.FirstOrDefault(patient => patient.Admit) is { } next
                && next.Visit != _last)
                Say(decision.At,
                    $"Admit {_last = next.Visit} to {next.Area}, after {MessageText.Minutes(next.WaitedMinutes)}. {next.Reason.Text}");
        }
    }

    private void Say(Instant moment, string what) => Output.Line($"{moment.InZone(hospital.Site.Zone):HH:mm}  {what}");
}

using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Training.Demo;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Host.Demo;

/// <summary>Sends the demo's feed to the engine as the clock reaches each event, with a trainer and a narrator beside it.</summary>
internal sealed class DemoPlayer
{
    private const int HistoryEventsAtOnce = 500;

    private readonly DemoHospital _hospital;
    private readonly DemoClock _clock;
    private readonly IDecisionEngine _engine;
    private readonly DemoNarrator _narrator;
    private readonly DemoTrainer _trainer;

    public DemoPlayer(DemoHospital hospital, DemoClock clock, IServiceProvider services)
    {
        _hospital = hospital;
        _clock = clock;
        _engine = services.GetRequiredService<IDecisionEngine>();
        _narrator = new DemoNarrator(hospital, _engine, clock);
        _trainer = new DemoTrainer(hospital, services.GetRequiredService<IJournalStore>(), clock, _narrator.TellTraining);
    }

    /// <summary>Calls <paramref name="reachedPresent"/> once the board is worth looking at.</summary>
    public async Task PlayAsync(List<UnitEvent> feed, Instant end, Action reachedPresent, RunContext context)
    {
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken);
        var training = Task.CompletedTask;
        try
        {
            await SendPastAsync(feed.TakeWhile(IsPast), stopping.Token);
            reachedPresent();
            training = Task.Run(() => _trainer.RunAsync(context with { CancellationToken = stopping.Token }), stopping.Token);
            await SendLiveAsync(feed.SkipWhile(IsPast), end, stopping.Token);
        }
        catch (Exception error) when (error is OperationCanceledException or JournalException && stopping.IsCancellationRequested)
        {
            // Ctrl+C is how it usually ends.
        }

        await stopping.CancelAsync();
        await training.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private bool IsPast(UnitEvent unitEvent) => unitEvent.At <= _hospital.Start;

    private bool IsHistory(UnitEvent unitEvent) => unitEvent.At < _hospital.RecentPastStart;

    /// <summary>Jumps the clock from event to event, and leaves it running from the start.</summary>
    private async Task SendPastAsync(IEnumerable<UnitEvent> events, CancellationToken cancellationToken)
    {
        var history = events.TakeWhile(IsHistory).Chunk(HistoryEventsAtOnce);
        foreach (var batch in history.Concat(events.SkipWhile(IsHistory).Chunk(1)))
        {
            _clock.Set(batch[^1].At);
            await _engine.SubmitAsync(batch, cancellationToken);
        }

        _clock.Set(_hospital.Start);
        _clock.Start();
        await _narrator.SkipToPresentAsync(cancellationToken);
    }

    private async Task SendLiveAsync(IEnumerable<UnitEvent> events, Instant end, CancellationToken cancellationToken)
    {
        foreach (var unitEvent in events)
        {
            await _narrator.TellNewDecisionsAsync(cancellationToken);
            await _clock.WaitUntilAsync(unitEvent.At, cancellationToken);
            await _engine.SubmitAsync([unitEvent], cancellationToken);
        }

        await _clock.WaitUntilAsync(end, cancellationToken);
        await _narrator.TellNewDecisionsAsync(cancellationToken);
    }
}

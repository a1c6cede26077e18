using System.Diagnostics;
using System.Diagnostics.Metrics;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.Training.Rounds;

/// <param name="Sites">Those to keep fresh.</param>
/// <param name="Bench">The seed and the threads.</param>
/// <param name="DriftEvery">How often to read the journal for drift. Requests are looked for every two seconds.</param>
internal sealed record TrainerSettings(IReadOnlyList<Site> Sites, RunContext Bench, TimeSpan DriftEvery);

/// <summary>Keeps each unit's policies fresh. It meets the engine only in the store, so it can never delay a decision.</summary>
internal sealed partial class TrainingService : BackgroundService
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    /// <summary>A job that is still unanswered by then is queued again, in case its sender died before the broker had it.</summary>
    private static readonly Duration LostAfter = Duration.FromMinutes(30);

    private readonly TrainerSettings _settings;
    private readonly IJournalStore _store;
    private readonly IClock _clock;
    private readonly ILogger _logger;
    private readonly ITrainingQueue? _queue;
    private readonly Histogram<double> _rounds;
    private readonly SemaphoreSlim _oneAtATime = new(1, 1);

    public TrainingService(
        TrainerSettings settings,
        IJournalStore store,
        IClock clock,
        IMeterFactory meters,
        ILogger<TrainingService> logger,
        ITrainingQueue? queue = null)
    {
        (_settings, _store, _clock, _logger, _queue) = (settings, store, clock, logger, queue);
        _rounds = meters.Create(Telemetry.Name)
            .CreateHistogram<double>("hospital.training.duration", "s", "A round of training, by outcome.");
        queue?.Work = WorkAsync;
    }

    public override void Dispose()
    {
        base.Dispose();
        _oneAtATime.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var (sinceDrift, troubled) = (Stopwatch.StartNew(), false);
        for (var first = true; !stoppingToken.IsCancellationRequested; first = false)
        {
            try
            {
                var lookForDrift = first || sinceDrift.Elapsed >= _settings.DriftEvery;
                if (lookForDrift)
                    sinceDrift.Restart();
                foreach (var job in _settings.Sites.SelectMany(site => Jobs(site, lookForDrift)))
                    await (_queue?.EnqueueAsync(job, stoppingToken) ?? WorkAsync(job, stoppingToken)).ConfigureAwait(false);
                troubled = false;
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                if (!troubled && !stoppingToken.IsCancellationRequested)
                    LogTrouble(error.Message);
                troubled = true;
            }

            await Task.Delay(Interval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Adds the requests that are due. With a queue, only the trainer that marks a request as queued sends it.</summary>
    private List<TrainingJob> Jobs(Site site, bool lookForDrift)
    {
        using var journal = _store.OpenBeside(site.Id);
        var now = _clock.GetCurrentInstant();
        journal.Policies.Update(log =>
            site.Units.Select(unit => TrainingSchedule.Due(site, unit, log, journal, now, lookForDrift)).OfType<PolicyLogEntry>());
        var wanted = _queue is null ? Pending(journal.Policies.Steps()) : journal.Policies.Update(log => Pending(log)
            .Where(asked => !log.Any(step =>
                step.Unit == asked.Unit && step.Action == PolicyAction.Queued && step.Number > asked.Number && now < step.At + LostAfter))
            .Select(asked => new PolicyLogEntry(now, asked.Unit, PolicyAction.Queued, TrainingRound.Trainer, "Waits for a trainer.")));
        return [.. wanted.Select(step => new TrainingJob(site.Id, step.Unit))];

        IEnumerable<PolicyLogEntry> Pending(IReadOnlyList<PolicyLogEntry> log) =>
            site.Units.Select(unit => PolicyAdministration.Pending(log, unit.Id)).OfType<PolicyLogEntry>();
    }

    private async Task WorkAsync(TrainingJob job, CancellationToken cancellationToken)
    {
        await _oneAtATime.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            if (_settings.Sites.First(site => site.Id == job.Site) is var site && site.FindUnit(job.Unit) is { } unit)
                await Task.Factory.StartNew(
                    () => Work(site, unit, cancellationToken), cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                    .ConfigureAwait(false);
        }
        finally
        {
            _oneAtATime.Release();
        }
    }

    private void Work(Site site, Unit unit, CancellationToken cancellationToken)
    {
        using var journal = _store.OpenBeside(site.Id);
        if (PolicyAdministration.Pending(journal.Policies.Steps(), unit.Id) is not { } request)
            return;

        var (began, result) = (Stopwatch.GetTimestamp(), "done");
        LogStarted(site.Id, unit.Id, request.Note);
        try
        {
            foreach (var outcome in new TrainingRound(site, unit, journal, _clock, _settings.Bench with { Cancel = cancellationToken }).Run())
                LogRaced(site.Id, unit.Id, outcome.Race.Why);
        }
        catch (Exception error) when (error is not (JournalException or OperationCanceledException or OutOfMemoryException))
        {
            result = "failed";
            LogFailed(site.Id, unit.Id, error.Message, error is InvalidInputException ? null : error);
        }

        _rounds.Record(Stopwatch.GetElapsedTime(began).TotalSeconds, new("site", site.Id), new("unit", unit.Id), new("outcome", result));
    }

    [LoggerMessage(50, LogLevel.Information, "Training unit {Unit} of {Site}. {Why}")]
    private partial void LogStarted(string site, string unit, string why);

    [LoggerMessage(51, LogLevel.Information, "Unit {Unit} of {Site}: {Result}")]
    private partial void LogRaced(string site, string unit, string result);

    [LoggerMessage(52, LogLevel.Error, "The round for unit {Unit} of {Site} failed, and changed nothing: {Cause}")]
    private partial void LogFailed(string site, string unit, string cause, Exception? error);

    [LoggerMessage(53, LogLevel.Warning, "Training is held up, and will go on by itself. {Cause}")]
    private partial void LogTrouble(string cause);
}

using System.Diagnostics;
using System.Diagnostics.Metrics;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.PolicyLog;
using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.Training.Rounds;

/// <summary>Keeps each unit's policies fresh. It meets the engine only in the store, so it can never delay a decision.</summary>
internal sealed partial class TrainingService : BackgroundService
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(2);

    /// <summary>A job that is still unanswered by then is queued again, in case its sender died before the broker had it.</summary>
    private static readonly Duration JobLostAfter = Duration.FromMinutes(30);

    private readonly TrainerSettings _settings;
    private readonly IJournalStore _store;
    private readonly IClock _clock;
    private readonly ILogger _logger;
    private readonly ITrainingQueue? _queue;
    private readonly Histogram<double> _roundSeconds;
    private readonly SemaphoreSlim _oneRoundAtATime = new(1, 1);
    private long? _lookedForDriftAt;

    public TrainingService(
        TrainerSettings settings,
        IJournalStore store,
        IClock clock,
        IMeterFactory meters,
        ILogger<TrainingService> logger,
        ITrainingQueue? queue = null)
    {
        _settings = settings;
        _store = store;
        _clock = clock;
        _logger = logger;
        _queue = queue;
        _roundSeconds = meters.Create(Telemetry.Name)
            .CreateHistogram<double>("hospital.training.duration", "s", "A round of training, by outcome.");
        if (queue is null)
            return;

        queue.JobHandler = RunJobAsync;
    }

    public override void Dispose()
    {
        base.Dispose();
        _oneRoundAtATime.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var lastPollFailed = false;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await PollAsync(stoppingToken).ConfigureAwait(false);
                lastPollFailed = false;
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // Once for each outage, and not at every poll.
                if (!lastPollFailed && !stoppingToken.IsCancellationRequested)
                    LogTrouble(error.Message);
                lastPollFailed = true;
            }

            await Task.Delay(PollInterval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task PollAsync(CancellationToken cancellationToken)
    {
        var lookForDrift = _lookedForDriftAt is not { } lastLook || Stopwatch.GetElapsedTime(lastLook) >= _settings.DriftEvery;
        if (lookForDrift)
            _lookedForDriftAt = Stopwatch.GetTimestamp();

        foreach (var site in _settings.Sites)
        {
            foreach (var job in CollectJobs(site, lookForDrift))
            {
                if (_queue is null)
                    await RunJobAsync(job, cancellationToken).ConfigureAwait(false);
                else
                    await _queue.EnqueueAsync(job, cancellationToken).ConfigureAwait(false);
            }
        }
    }

    /// <summary>Adds the requests that are due. With a queue, only the trainer that marks a request as queued sends it.</summary>
    private List<TrainingJob> CollectJobs(Site site, bool lookForDrift)
    {
        using var journal = _store.OpenBesideWriter(site.Id);
        var now = _clock.GetCurrentInstant();
        journal.Policies.Update(DueRequests);

        var toSend = _queue is null
            ? PendingRequests(site, journal.Policies.ReadLog())
            : journal.Policies.Update(log => MarkAsQueued(site, log, now));
        return [.. toSend.Select(entry => new TrainingJob(site.Id, entry.Unit))];

        IEnumerable<PolicyLogEntry> DueRequests(IReadOnlyList<PolicyLogEntry> log) =>
            site.Units.Select(unit => TrainingSchedule.Due(site, unit, log, journal, now, lookForDrift)).OfType<PolicyLogEntry>();
    }

    private static IEnumerable<PolicyLogEntry> PendingRequests(Site site, IReadOnlyList<PolicyLogEntry> log) =>
        site.Units.Select(unit => PolicyAdministration.PendingRequest(log, unit.Id)).OfType<PolicyLogEntry>();

    private static IEnumerable<PolicyLogEntry> MarkAsQueued(Site site, IReadOnlyList<PolicyLogEntry> log, Instant now)
    {
        foreach (var request in PendingRequests(site, log))
        {
            var since = log.Where(entry => entry.Unit == request.Unit && entry.Number > request.Number);
            var isQueued = since.Any(entry => entry.Action == PolicyAction.Queued && now < entry.At + JobLostAfter);
            if (!isQueued)
                yield return new PolicyLogEntry(now, request.Unit, PolicyAction.Queued, TrainingRound.TrainerName, "Waits for a trainer.");
        }
    }

    private async Task RunJobAsync(TrainingJob job, CancellationToken cancellationToken)
    {
        await _oneRoundAtATime.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            var site = _settings.Sites.First(candidate => candidate.Id == job.Site);
            if (site.FindUnit(job.Unit) is not { } unit)
                return;

            var round = Task.Factory.StartNew(
                () => RunRound(site, unit, cancellationToken), cancellationToken, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            await round.ConfigureAwait(false);
        }
        finally
        {
            _oneRoundAtATime.Release();
        }
    }

    private void RunRound(Site site, Unit unit, CancellationToken cancellationToken)
    {
        using var journal = _store.OpenBesideWriter(site.Id);
        if (PolicyAdministration.PendingRequest(journal.Policies.ReadLog(), unit.Id) is not { } request)
            return;

        var startedAt = Stopwatch.GetTimestamp();
        var result = "done";
        LogStarted(site.Id, unit.Id, request.Note);
        try
        {
            var round = new TrainingRound(site, unit, journal, _clock, _settings.Context with { CancellationToken = cancellationToken });
            foreach (var outcome in round.Run())
                LogRaced(site.Id, unit.Id, outcome.Race.Why);
        }
        catch (Exception error) when (TrainingRound.IsFailure(error))
        {
            result = "failed";
            LogFailed(site.Id, unit.Id, error.Message, error is InvalidInputException ? null : error);
        }

        var tags = new TagList { { "site", site.Id }, { "unit", unit.Id }, { "outcome", result } };
        _roundSeconds.Record(Stopwatch.GetElapsedTime(startedAt).TotalSeconds, tags);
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

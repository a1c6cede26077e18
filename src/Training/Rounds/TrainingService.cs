using System.Diagnostics;
using System.Diagnostics.Metrics;
using Hospital.DecisionEngine.Journal;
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

    private readonly TrainerSettings _settings;
    private readonly TrainerSites _sites;
    private readonly IJournalStore _store;
    private readonly IClock _clock;
    private readonly ILogger _logger;
    private readonly ITrainingQueue? _queue;
    private readonly Histogram<double> _roundSeconds;
    private readonly SemaphoreSlim _oneRoundAtATime = new(1, 1);
    private readonly Dictionary<string, JobCollector> _collectors = [];

    /// <summary>The broker's queues are those of the sites at the start. The rounds of one that is added later are run here.</summary>
    private readonly HashSet<string> _sitesWithQueue;
    private long? _lookedForDriftAt;

    public TrainingService(
        TrainerSettings settings,
        TrainerSites sites,
        IJournalStore store,
        IClock clock,
        IMeterFactory meters,
        ILogger<TrainingService> logger,
        ITrainingQueue? queue = null)
    {
        _settings = settings;
        _sites = sites;
        _sitesWithQueue = [.. sites.Current.Select(site => site.Id)];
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
                CloseCollectors(keep: []);
            }

            await Task.Delay(PollInterval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        CloseCollectors(keep: []);
    }

    private async Task PollAsync(CancellationToken cancellationToken)
    {
        var lookForDrift = _lookedForDriftAt is not { } lastLook || Stopwatch.GetElapsedTime(lastLook) >= _settings.DriftEvery;
        if (lookForDrift)
            _lookedForDriftAt = Stopwatch.GetTimestamp();

        var sites = _sites.Current;
        CloseCollectors(keep: sites);
        foreach (var site in sites)
        {
            foreach (var job in CollectorOf(site).Collect(_clock.GetCurrentInstant(), lookForDrift, isShared: _queue is not null))
            {
                if (_queue is not null && _sitesWithQueue.Contains(site.Id))
                    await _queue.EnqueueAsync(job, cancellationToken).ConfigureAwait(false);
                else
                    await RunJobAsync(job, cancellationToken).ConfigureAwait(false);
            }
        }
    }

    private JobCollector CollectorOf(Site site)
    {
        if (!_collectors.ContainsKey(site.Id))
            _collectors.Add(site.Id, new JobCollector(site, _store.OpenBesideWriter(site.Id)));

        return _collectors[site.Id];
    }

    private void CloseCollectors(IReadOnlyList<Site> keep)
    {
        foreach (var collector in _collectors.Values.Where(open => !keep.Contains(open.Site, ReferenceEqualityComparer.Instance)).ToList())
        {
            _collectors.Remove(collector.Site.Id);
            collector.Dispose();
        }
    }

    private async Task RunJobAsync(TrainingJob job, CancellationToken cancellationToken)
    {
        await _oneRoundAtATime.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            var site = _sites.Current.FirstOrDefault(candidate => candidate.Id == job.Site);
            if (site?.FindUnit(job.Unit) is not { } unit)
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

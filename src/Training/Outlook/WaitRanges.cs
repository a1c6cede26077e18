using System.Collections.Concurrent;
using System.Diagnostics;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Status;
using Hospital.DecisionEngine.Worker;
using Hospital.Training.Forecasting.Live;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <summary>Each unit's latest ranges of waits. They are made only while somebody looks, and everybody who looks shares them.</summary>
internal sealed partial class WaitRanges(LiveForecasts forecasts, IJournalStore store, IClock clock, ILogger<WaitRanges> logger)
{
    private const string Failed = "There are no times, since working them out failed. The log says why.";

    /// <summary>Even a unit in which nothing happens is simulated again so often, since no discharge is news too.</summary>
    private static readonly Duration MaxAge = Duration.FromMinutes(1);
    private static readonly TimeSpan MinInterval = TimeSpan.FromSeconds(1);

    /// <summary>For one unit's runs. With the rest that follows, it keeps a new patient's first range within seconds.</summary>
    private static readonly TimeSpan Budget = TimeSpan.FromMilliseconds(100);

    private readonly OutlookPacer _pacer = new();
    private readonly ConcurrentDictionary<(string Site, string Unit), Entry> _entries = [];

    /// <summary>What is known now. It never waits, and starts the next ranges if these are due to be replaced.</summary>
    public UnitWaits For(SiteWorker worker, UnitStatus status)
    {
        var entry = _entries.GetOrAdd((worker.Site.Id, status.Unit), _ => new Entry(store));
        lock (entry.Lock)
        {
            if (entry.IsDue(status))
                entry.Begin(status, _pacer.EnqueueAsync(() => RefreshAsync(worker, status.Unit, entry)));
        }

        return entry.Waits;
    }

    [LoggerMessage(LogLevel.Error, "The waits of unit {Unit} could not be simulated")]
    private static partial void LogFailure(ILogger logger, Exception error, string unit);

    private async Task<TimeSpan> RefreshAsync(SiteWorker worker, string unit, Entry entry)
    {
        try
        {
            var census = await worker
                .ReadAsync((engine, _) => OutlookCensus.Of(engine, unit, clock.GetCurrentInstant()), CancellationToken.None)
                .ConfigureAwait(false);
            var rules = OutlookRules.Of(census) ?? await entry.History.ForAsync(worker, census).ConfigureAwait(false);
            return Refresh(worker, census, rules, entry);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            LogFailure(logger, error, unit);
            entry.Waits = UnitWaits.None(Failed);
            return TimeSpan.Zero;
        }
    }

    /// <returns>The time spent on runs. That on making a model is seldom spent, and is left out.</returns>
    private TimeSpan Refresh(SiteWorker worker, OutlookCensus census, OutlookRules? rules, Entry entry)
    {
        if (rules is null)
        {
            entry.Waits = UnitWaits.None(WaitEstimator.NoModel);
            return TimeSpan.Zero;
        }

        var forecast = forecasts.Latest(worker, census.Unit).Forecast;
        var started = Stopwatch.GetTimestamp();
        entry.Waits = entry.Estimator.Next(census, WaitOutlook.Of(census, rules, forecast, Budget));
        return Stopwatch.GetElapsedTime(started);
    }

    private sealed class Entry(IJournalStore store)
    {
        private Task _refresh = Task.CompletedTask;
        private long _begunTimestamp;
        private Instant? _begunAt;
        private (long? Decision, Instant? Event) _begunAfter;

        public Lock Lock { get; } = new();

        public WaitEstimator Estimator { get; } = new();

        public HistoryRules History { get; } = new(store);

        public UnitWaits Waits { get; set; } = UnitWaits.None(note: null);

        public bool IsDue(UnitStatus status)
        {
            if (_begunAt is not { } begunAt)
                return true;
            if (!_refresh.IsCompleted || Stopwatch.GetElapsedTime(_begunTimestamp) < MinInterval)
                return false;

            return NewsIn(status) != _begunAfter || status.At < begunAt || status.At - begunAt >= MaxAge;
        }

        public void Begin(UnitStatus status, Task refresh)
        {
            _refresh = refresh;
            _begunTimestamp = Stopwatch.GetTimestamp();
            _begunAt = status.At;
            _begunAfter = NewsIn(status);
        }

        private static (long?, Instant?) NewsIn(UnitStatus status) => (status.Priority?.Sequence, status.LastEventAt);
    }
}

using System.Diagnostics;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting.Live;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <summary>Each unit's latest outlook for the API. One is made only when somebody asks, and everybody who asks shares it.</summary>
internal sealed class OutlookCache(LiveForecasts forecasts, IClock clock)
{
    private static readonly TimeSpan MaxAge = TimeSpan.FromSeconds(5);

    private readonly Lock _lock = new();
    private readonly Dictionary<(string Site, string Unit), Entry> _entries = [];
    private readonly Dictionary<(string Site, string Unit), TimeSpan> _lastCosts = [];

    /// <returns>Null where the unit has no model.</returns>
    public Task<QueueOutlook?> GetAsync(SiteWorker worker, Unit unit, CancellationToken cancellationToken) =>
        GetOrStart(worker, unit).Current.WaitAsync(cancellationToken);

    private Entry GetOrStart(SiteWorker worker, Unit unit)
    {
        var key = (worker.Site.Id, unit.Id);
        lock (_lock)
        {
            var existing = _entries.GetValueOrDefault(key);
            if (existing is not null && existing.CanBeShared(_lastCosts.GetValueOrDefault(key)))
                return existing;

            var making = Task.Run(() => MakeAsync(worker, unit));
            var started = new Entry(making, Stopwatch.GetTimestamp());
            _entries[key] = started;
            return started;
        }
    }

    private async Task<QueueOutlook?> MakeAsync(SiteWorker worker, Unit unit)
    {
        var census = await worker
            .ReadAsync((engine, _) => OutlookCensus.Of(engine, unit.Id, clock.GetCurrentInstant()), CancellationToken.None)
            .ConfigureAwait(false);
        if (OutlookRules.Of(census) is not { } rules)
            return null;

        var started = Stopwatch.GetTimestamp();
        var outlook = QueueOutlook.Of(census, rules, forecasts.Latest(worker, unit).Forecast);
        lock (_lock)
            _lastCosts[(worker.Site.Id, unit.Id)] = Stopwatch.GetElapsedTime(started);

        return outlook;
    }

    private sealed record Entry(Task<QueueOutlook?> Current, long StartTimestamp)
    {
        /// <summary>One that is slow to make is shared for longer, so that asking often takes only a small share of a core.</summary>
        public bool CanBeShared(TimeSpan cost)
        {
            if (!Current.IsCompletedSuccessfully)
                return !Current.IsCompleted;

            var age = Stopwatch.GetElapsedTime(StartTimestamp);
            return age < MaxAge || age < cost * OutlookPacer.CoreShareDivisor;
        }
    }
}

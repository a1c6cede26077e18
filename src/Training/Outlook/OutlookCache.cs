using System.Diagnostics;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <summary>Each unit's latest forecast. One is made only when somebody asks, and everybody who asks shares it.</summary>
internal sealed class OutlookCache(IClock clock)
{
    public const string NoModel = "A forecast needs each class's arrivalsPerHour and stay, from the site file or from a round of training.";

    private static readonly TimeSpan MaxAge = TimeSpan.FromSeconds(5);

    private readonly Lock _lock = new();
    private readonly Dictionary<(string Site, string Unit), Entry> _entries = [];

    /// <returns>Null where the unit has no model.</returns>
    public Task<QueueOutlook?> GetAsync(SiteWorker worker, Unit unit, CancellationToken cancellationToken) =>
        GetOrStart(worker, unit).Current.WaitAsync(cancellationToken);

    /// <summary>For a live page, which must not wait: the one before, while the next is being made.</summary>
    public Task<QueueOutlook?> GetOrPreviousAsync(SiteWorker worker, Unit unit, CancellationToken cancellationToken)
    {
        var entry = GetOrStart(worker, unit);
        if (!entry.Current.IsCompleted && entry.Previous is { } previous && IsInFirstStep(previous))
            return Task.FromResult<QueueOutlook?>(previous);

        return entry.Current.WaitAsync(cancellationToken);
    }

    private bool IsInFirstStep(QueueOutlook forecast) => clock.GetCurrentInstant() < forecast.Points[1].At;

    private Entry GetOrStart(SiteWorker worker, Unit unit)
    {
        var key = (worker.Site.Id, unit.Id);
        lock (_lock)
        {
            var existing = _entries.GetValueOrDefault(key);
            if (existing is { CanBeShared: true })
                return existing;

            var making = Task.Run(() => MakeAsync(worker, unit));
            var started = new Entry(making, Stopwatch.GetTimestamp(), Previous: existing?.Finished);
            _entries[key] = started;
            return started;
        }
    }

    private async Task<QueueOutlook?> MakeAsync(SiteWorker worker, Unit unit)
    {
        var census = await worker
            .ReadAsync((engine, _) => LiveCensus.Of(engine, unit.Id, clock.GetCurrentInstant()), CancellationToken.None)
            .ConfigureAwait(false);
        return OutlookRules.Of(census) is { } rules ? QueueOutlook.Of(census, rules, forecast: null) : null;
    }

    private sealed record Entry(Task<QueueOutlook?> Current, long StartTimestamp, QueueOutlook? Previous)
    {
        public bool CanBeShared => !Current.IsCompleted || IsFresh;

        public QueueOutlook? Finished => Current.IsCompletedSuccessfully ? Current.Result : null;

        private bool IsFresh => Current.IsCompletedSuccessfully && Stopwatch.GetElapsedTime(StartTimestamp) < MaxAge;
    }
}

using System.Diagnostics;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Outlook;

/// <summary>Each unit's latest forecast. One is made only when somebody asks, and everybody who asks shares it.</summary>
internal sealed class OutlookCache(IClock clock)
{
    private static readonly TimeSpan MaxAge = TimeSpan.FromSeconds(5);

    private readonly Lock _lock = new();
    private readonly Dictionary<(string Site, string Unit), Entry> _entries = [];

    /// <returns>Null where the unit has no model.</returns>
    public Task<QueueOutlook?> GetAsync(SiteWorker worker, Unit unit, CancellationToken cancellationToken) =>
        GetOrStart(worker, unit).Current.WaitAsync(cancellationToken);

    private Entry GetOrStart(SiteWorker worker, Unit unit)
    {
        var key = (worker.Site.Id, unit.Id);
        lock (_lock)
        {
            var existing = _entries.GetValueOrDefault(key);
            if (existing is { CanBeShared: true })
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
            .ReadAsync((engine, _) => LiveCensus.Of(engine, unit.Id, clock.GetCurrentInstant()), CancellationToken.None)
            .ConfigureAwait(false);
        return OutlookRules.Of(census) is { } rules ? QueueOutlook.Of(census, rules, forecast: null) : null;
    }

    private sealed record Entry(Task<QueueOutlook?> Current, long StartTimestamp)
    {
        public bool CanBeShared => !Current.IsCompleted || IsFresh;

        private bool IsFresh => Current.IsCompletedSuccessfully && Stopwatch.GetElapsedTime(StartTimestamp) < MaxAge;
    }
}

using System.Diagnostics;
using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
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

    // A policy is read afresh, so that nothing is shared with the engine.
    private static TPolicy ReadPolicy<TPolicy>(Unit unit, PolicyKind kind, SiteConfiguration configuration)
        where TPolicy : class, IPolicy
    {
        var setting = configuration.Find(unit.Id, kind)!;
        return new ActivePolicy<TPolicy>(unit, kind, setting).Rule;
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
        var live = await worker.ReadAsync((engine, _) => Copy(engine, unit), CancellationToken.None).ConfigureAwait(false);
        var model = OutlookModel.Of(worker.Site, unit, live.Configuration);
        if (model is not { HasModel: true })
            return null;

        var priority = ReadPolicy<IPriorityPolicy>(unit, PolicyKind.Priority, live.Configuration);
        var staffing = ReadPolicy<IStaffingPolicy>(unit, PolicyKind.Staffing, live.Configuration);
        return QueueOutlook.Of(model, live.Input, priority, staffing);
    }

    private LiveUnit Copy(SiteEngine engine, Unit unit)
    {
        var input = new OutlookInput(engine.FindUnit(unit.Id)!.State, clock.GetCurrentInstant());
        return new LiveUnit(input, engine.Configuration!);
    }

    private sealed record LiveUnit(OutlookInput Input, SiteConfiguration Configuration);

    private sealed record Entry(Task<QueueOutlook?> Current, long StartTimestamp, QueueOutlook? Previous)
    {
        public bool CanBeShared => !Current.IsCompleted || IsFresh;

        public QueueOutlook? Finished => Current.IsCompletedSuccessfully ? Current.Result : null;

        private bool IsFresh => Current.IsCompletedSuccessfully && Stopwatch.GetElapsedTime(StartTimestamp) < MaxAge;
    }
}

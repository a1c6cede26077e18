using System.Diagnostics;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Forecasting.Live;

/// <summary>Each live unit's latest forecast. One is made only when somebody asks, and everybody who asks shares it.</summary>
internal sealed class LiveForecasts(IJournalStore store, IClock clock)
{
    private static readonly TimeSpan SharedFor = TimeSpan.FromSeconds(5);

    /// <summary>By the engine's clock, which in the demo runs fast. An older forecast is given to nobody.</summary>
    private static readonly Duration MaxAge = Duration.FromMinutes(30);

    private readonly Lock _lock = new();
    private readonly Dictionary<string, SiteForecaster> _sites = [];
    private readonly Dictionary<string, Task> _lastStartedBySite = [];
    private readonly Dictionary<(string Site, string Unit), Entry> _entries = [];

    /// <returns>Null if there is <see cref="UnitForecaster.NothingToGoBy"/>.</returns>
    public Task<LiveForecast?> GetAsync(SiteWorker worker, Unit unit, CancellationToken cancellationToken) =>
        GetOrStart(worker, unit).Current.WaitAsync(cancellationToken);

    /// <summary>For a live page, which must not wait: the one before while the next is being made, or else why there is none.</summary>
    public ForecastOrReason Latest(SiteWorker worker, Unit unit)
    {
        var entry = GetOrStart(worker, unit);
        var latest = entry.Finished ?? ForecastOrReason.BeingMade;
        return latest.Forecast is { } forecast && !IsRecent(forecast.At) ? ForecastOrReason.BeingMade : latest;
    }

    /// <summary>A site's are made one at a time, so that they never take every core from the engine.</summary>
    private static async Task<LiveForecast?> MakeAfterAsync(Task before, SiteForecaster forecaster, Unit unit)
    {
        await before.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        return await forecaster.MakeAsync(unit).ConfigureAwait(false);
    }

    private bool IsRecent(Instant madeAt)
    {
        var age = clock.GetCurrentInstant() - madeAt;
        return age >= -MaxAge && age <= MaxAge;
    }

    private Entry GetOrStart(SiteWorker worker, Unit unit)
    {
        var site = worker.Site;
        lock (_lock)
        {
            var existing = _entries.GetValueOrDefault((site.Id, unit.Id));
            if (existing is not null && CanBeShared(existing))
                return existing;

            var forecaster = ForecasterOf(worker, site);
            var before = _lastStartedBySite.GetValueOrDefault(site.Id, Task.CompletedTask);
            var making = MakeAfterAsync(before, forecaster, site.FindUnit(unit.Id) ?? unit);
            _lastStartedBySite[site.Id] = making;
            var started = new Entry(making, Stopwatch.GetTimestamp(), clock.GetCurrentInstant(), existing?.Finished);
            _entries[(site.Id, unit.Id)] = started;
            return started;
        }
    }

    private bool CanBeShared(Entry entry) =>
        !entry.Current.IsCompleted || (Stopwatch.GetElapsedTime(entry.StartTimestamp) < SharedFor && IsRecent(entry.StartedAt));

    /// <summary>An edit may change the zone, the holidays or the units, so everything is learnt again.</summary>
    private SiteForecaster ForecasterOf(SiteWorker worker, Site site)
    {
        if (_sites.TryGetValue(site.Id, out var known) && known.Site.Text == site.Text)
            return known;

        var forecaster = new SiteForecaster(worker, site, store, clock);
        _sites[site.Id] = forecaster;
        return forecaster;
    }

    private sealed record Entry(Task<LiveForecast?> Current, long StartTimestamp, Instant StartedAt, ForecastOrReason? Previous)
    {
        public ForecastOrReason? Finished => Current switch
        {
            { IsCompletedSuccessfully: true, Result: { } forecast } => new ForecastOrReason(forecast, WhyNone: null),
            { IsCompletedSuccessfully: true } => new ForecastOrReason(Forecast: null, UnitForecaster.NothingToGoBy),
            { Exception.InnerException: { } error } => new ForecastOrReason(Forecast: null, $"No forecast could be made: {error.Message}"),
            _ => Previous,
        };
    }
}

/// <summary>A forecast, or a sentence on why there is none.</summary>
internal sealed record ForecastOrReason(LiveForecast? Forecast, string? WhyNone)
{
    public static readonly ForecastOrReason BeingMade = new(Forecast: null, "The forecast is being made.");
}

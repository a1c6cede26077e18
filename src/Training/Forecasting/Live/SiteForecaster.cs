using System.Diagnostics;
using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Forecasting.Live;

/// <summary>Makes one site's forecasts under one version of its file. A call must wait until the one before has ended.</summary>
internal sealed class SiteForecaster(SiteWorker worker, Site site, IJournalStore store, IClock clock)
{
    // Learning again waits until so many times its own length has passed, for all the site's units. So it takes little of a core.
    private const int RestForNewHour = 10;
    private const int RestForLateEvents = 200;

    private const int MaxHoursBehind = 2;

    private readonly JournalStays _stays = new(site);
    private readonly SiteModels _models = new(site);
    private readonly Dictionary<string, Learning> _learnings = [];

    public Site Site => site;

    public async Task<LiveForecast?> MakeAsync(Unit unit)
    {
        var census = await worker.ReadAsync((engine, _) => CopyCensus(engine, unit), CancellationToken.None).ConfigureAwait(false);
        if (census is null)
            return null;

        if (!_learnings.TryGetValue(unit.Id, out var learning) || IsDue(learning, census.At))
            _learnings[unit.Id] = await LearnAsync(unit, census.At).ConfigureAwait(false);

        return _learnings[unit.Id].Unit.Forecast(census);
    }

    /// <returns>Null for a unit that an edit has just removed.</returns>
    private LiveCensus? CopyCensus(SiteEngine engine, Unit unit) =>
        engine.FindUnit(unit.Id) is { } live ? LiveCensus.Of(live.State, clock.GetCurrentInstant()) : null;

    private bool IsDue(Learning learning, Instant now)
    {
        var hoursBehind = (now - learning.Unit.Until).TotalHours;
        if (hoursBehind is < 0 or >= MaxHoursBehind)
            return true;

        var rest = learning.Took * site.Units.Length * (hoursBehind >= 1 ? RestForNewHour : RestForLateEvents);
        return Stopwatch.GetElapsedTime(learning.EndTimestamp) >= rest;
    }

    private async Task<Learning> LearnAsync(Unit unit, Instant now)
    {
        var stays = await worker.ReadBesideAsync(store, journal => _stays.CatchUp(journal, now)).ConfigureAwait(false);

        var start = Stopwatch.GetTimestamp();
        var learnt = new LearntUnit(unit, _models, stays, now);
        return new Learning(learnt, Stopwatch.GetElapsedTime(start), Stopwatch.GetTimestamp());
    }

    private sealed record Learning(LearntUnit Unit, TimeSpan Took, long EndTimestamp);
}

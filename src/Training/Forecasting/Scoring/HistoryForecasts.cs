using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Replay;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Forecasting.Stays;
using Hospital.Training.Simulation;
using NodaTime;

namespace Hospital.Training.Forecasting.Scoring;

/// <summary>Makes a unit's forecasts at moments of a history that has been read whole.</summary>
internal sealed class HistoryForecasts
{
    /// <summary>Over all the forecasts of a backtest.</summary>
    public const int MaxHoursInAll = 500_000;

    /// <summary>A stray row that is dated 1900 costs no century of learning.</summary>
    private static readonly Duration MaxHistory = Duration.FromDays(3653);

    private readonly Site _site;
    private readonly Unit _unit;
    private readonly List<StaySpan> _stays;

    /// <param name="site">With its holidays, and its models if it has any.</param>
    /// <param name="unit">One of its own.</param>
    /// <param name="stays">The unit's, in <see cref="LocalHours.UnixHours"/>.</param>
    /// <param name="lastEvent">Null if there is none.</param>
    public HistoryForecasts(Site site, Unit unit, IEnumerable<StaySpan> stays, Instant? lastEvent)
    {
        _site = site;
        _unit = unit;
        _stays = [.. stays];
        End = lastEvent is null ? null : EndOfHistory(lastEvent.Value);
    }

    /// <summary>Null for a history with no event.</summary>
    public Instant? End { get; }

    /// <summary>From events in order of time.</summary>
    public static HistoryForecasts Of(Site site, Unit unit, IReadOnlyList<UnitEvent> events) =>
        new(site, unit, Replayer.StaysOf(site, events).In(unit).Select(StaySpan.Of), events.Count == 0 ? null : events[^1].At);

    public DatedForecast At(Instant moment, int hours, RunContext context) => Make(ForecasterFor(moment), moment, hours, context);

    /// <summary>Forecasts at each step whose hours lie within the history, and scores them.</summary>
    public (IReadOnlyList<DatedForecast> Forecasts, Backtest Backtest) From(Instant first, Duration step, int hours, RunContext context)
    {
        var moments = Moments(first, step, hours);
        var forecaster = ForecasterFor(first);
        var forecasts = new List<DatedForecast>();
        foreach (var moment in moments)
        {
            forecasts.Add(Make(forecaster, moment, hours, context));
            context.Progress((double)forecasts.Count / moments.Count);
        }

        forecaster.Learnt.LearnUntil(forecaster.History.Hours.HoursTo(End!.Value), context.CancellationToken);
        return (forecasts, Backtest.Of(forecasts, new ActualCounts(forecaster.History, forecaster.Learnt.Counts), _site.Zone));
    }

    /// <summary>An export of some months' arrivals goes on with their departures, after it has stopped telling who came.</summary>
    private Instant EndOfHistory(Instant lastEvent)
    {
        const int RecentArrivals = 200;

        var recent = _stays.Select(stay => stay.Arrival).OrderDescending().Take(RecentArrivals).ToList();
        if (recent.Count < 2)
            return lastEvent;

        var usualGap = (recent[0] - recent[^1]) / (recent.Count - 1);
        var silence = LocalHours.UnixHours(lastEvent) - recent[0];
        return silence > HourlyCounts.ExpectedInGap * usualGap ? LocalHours.FromUnixHours(recent[0]) : lastEvent;
    }

    private List<Instant> Moments(Instant first, Duration step, int hours)
    {
        var last = End - Duration.FromHours(hours);
        if (last is null || first > last)
            throw new InvalidInputException($"--from is {first}, but {Extent()}; it must hold the {hours} hours after that.");

        var count = (long)((last.Value - first) / step) + 1;
        if (count * hours > MaxHoursInAll || last - first > MaxHistory)
        {
            throw new InvalidInputException(
                $"that is {count:N0} forecasts of {hours} hours; a backtest may have {MaxHoursInAll:N0} hours in all, over ten years. "
                + "Give a later --from or a longer --every.");
        }

        return [.. Enumerable.Range(0, (int)count).Select(index => first + (step * index))];
    }

    private string Extent() => _stays.Count == 0
        ? "the history has no stay there"
        : $"the history runs from {LocalHours.FromUnixHours(_stays.Min(stay => stay.Arrival))} to {End}";

    private UnitForecaster ForecasterFor(Instant first)
    {
        var earliest = LocalHours.UnixHours(first - MaxHistory);
        var history = StayHistory.Of(_site, _stays.Where(stay => stay.Arrival >= earliest), first);
        return new UnitForecaster(_unit, history, new SiteModels(_site));
    }

    private DatedForecast Make(UnitForecaster forecaster, Instant moment, int hours, RunContext context)
    {
        var projection = forecaster.Project(moment, hours, context.CancellationToken)
            ?? throw new InvalidInputException(
                $"unit {_unit.Id} cannot be forecast at {moment}: {Extent()}. {UnitForecaster.NothingToGoBy}");
        var hourly = Enumerable.Range(0, hours).Select(hour => projection.Counts.Hour(moment, hour));
        return new DatedForecast(moment, projection.Basis, projection.Notes, [.. hourly]);
    }
}

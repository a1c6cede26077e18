using Hospital.DecisionEngine.Engine;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Hospital.Training.ShiftForecasts;

/// <summary>Gives a unit's forecast, or null if it has none.</summary>
internal delegate Task<LiveForecast?> ForecastSource(SiteWorker worker, Unit unit, CancellationToken cancellationToken);

/// <summary>Writes the forecasts of one site's units to its journal as they fall due, for shift plans to use.</summary>
/// <remarks>A forecast is made without the worker's lock, which is held only to write it.</remarks>
internal sealed partial class ForecastRecorder(SiteWorker worker, ForecastSource source, IClock clock, ILogger logger)
{
    private static readonly Duration Interval = Duration.FromHours(1);
    private static readonly Duration RetryInterval = Duration.FromMinutes(10);
    private static readonly Duration LeadBeforeShift = Duration.FromMinutes(15);

    private readonly Dictionary<string, Attempt> _lastAttempts = [];

    public async Task RecordDueAsync(CancellationToken cancellationToken)
    {
        var units = worker.Site.Units;
        foreach (var unit in units)
        {
            if (worker.Monitor.CanWrite && IsDue(unit))
                await AttemptAsync(unit, cancellationToken).ConfigureAwait(false);
        }

        var failures = units.Select(unit => _lastAttempts.GetValueOrDefault(unit.Id)?.Failure).OfType<string>().ToList();
        var isTroubled = failures.Count > 0 && worker.Monitor.IsActive;
        worker.Monitor.Troubles.Set(TroubleKind.ShiftForecast, isTroubled ? string.Join(' ', failures) : null);
    }

    private static ForecastMade ToEntry(LiveForecast forecast, Unit unit)
    {
        var means = forecast.Hours.Select(hour => hour.Arrivals.Mean);
        var from = forecast.Hours[0].End - Duration.FromHours(1);
        var shares = unit.Classes.ToDictionary(patients => patients.Id, patients => forecast.ClassShares.GetValueOrDefault(patients.Id));
        return new ForecastMade(unit.Id, forecast.At, from, [.. means], forecast.ClassShares.Count > 0 ? shares : null);
    }

    private bool IsDue(Unit unit)
    {
        var now = clock.GetCurrentInstant();
        if (!_lastAttempts.TryGetValue(unit.Id, out var last))
            return true;

        var clockCameBack = now < last.At - ClockSkew.Max;
        return clockCameBack || now >= last.NextDue;
    }

    private async Task AttemptAsync(Unit unit, CancellationToken cancellationToken)
    {
        var now = clock.GetCurrentInstant();
        try
        {
            var isWanted = await worker.ReadAsync((engine, _) => IsWanted(engine, unit, now), cancellationToken).ConfigureAwait(false);
            if (isWanted)
                await RecordAsync(unit, cancellationToken).ConfigureAwait(false);

            _lastAttempts[unit.Id] = new Attempt(now, DueAfter(now, isWanted ? Interval : RetryInterval, unit), Failure: null);
        }
        catch (JournalException) when (!worker.Monitor.CanWrite)
        {
            // The worker reports a store that is down. The forecast stays due.
        }
        catch (Exception error) when (error is not OutOfMemoryException && !cancellationToken.IsCancellationRequested)
        {
            LogFailure(logger, error, unit.Id);
            var failure = $"Shift plans in unit {unit.Id} get no new forecast, and will go by the usual rates: {CauseOf(error)}";
            _lastAttempts[unit.Id] = new Attempt(now, DueAfter(now, RetryInterval, unit), failure);
        }
    }

    private static Instant DueAfter(Instant now, Duration interval, Unit unit)
    {
        var beforeShift = unit.Shifts.NextStartAfter(now + LeadBeforeShift) - LeadBeforeShift;
        return Instant.Min(now + interval, beforeShift ?? Instant.MaxValue);
    }

    private async Task RecordAsync(Unit unit, CancellationToken cancellationToken)
    {
        var forecast = await source(worker, unit, cancellationToken).ConfigureAwait(false);
        if (forecast is { Basis: ForecastBasis.History })
            await worker.RecordAsync(ToEntry(forecast, unit), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>A feed that is silent or behind would pass for a lull.</summary>
    private static bool IsWanted(SiteEngine engine, Unit unit, Instant now) =>
        engine.FindUnit(unit.Id) is { Shifts.CanUseForecast: true, LastEventAt: { } lastEventAt }
        && !FeedSilence.OfUnit(engine.Site!, unit, lastEventAt, now);

    // An unforeseen error's own words might name a visit.
    private static string CauseOf(Exception error) => error is InvalidInputException or JournalException
        ? error.Message
        : $"forecasting failed with {error.GetType().Name}; please report this.";

    [LoggerMessage(LogLevel.Warning, "No forecast was written for the shift plans of unit {Unit}.")]
    private static partial void LogFailure(ILogger logger, Exception error, string unit);

    private sealed record Attempt(Instant At, Instant NextDue, string? Failure);
}

using System.Collections.Immutable;
using Hospital.DecisionEngine.Entries;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.DecisionEngine.Advice;

/// <summary>The last forecast that the journal holds for a unit, and whether a shift's plan may use it.</summary>
internal sealed class LatestForecast(Unit unit, ForecastMade? saved)
{
    /// <summary>One is made each hour, so this rides out a few that fail.</summary>
    private static readonly Duration MaxAge = Duration.FromHours(6);

    /// <summary>A day's forecast is by whole hours, and so may stop just short of a shift that ends a day from now.</summary>
    private static readonly Duration MaxUncovered = Duration.FromHours(1);

    // Policies keep their tables for each ComingArrivals, so a preview that is asked for again must get the same one.
    private Aligned? _aligned;

    public ForecastMade? Entry { get; private set; } = saved;

    public void Take(ForecastMade forecast, Instant now)
    {
        if (forecast.WhyRefused(unit) is not null || forecast.IsFromFuture(now))
            return;

        Entry = forecast;
        _aligned = null;
    }

    /// <summary>The arrivals between two moments, for a plan that is made now. Null unless it is fresh and covers them.</summary>
    public ComingArrivals? For(Instant now, Instant start, Instant end)
    {
        if (Entry is not { } forecast || !IsFresh(forecast, now) || !Covers(forecast, start, end))
            return null;

        // Hours are counted on from the plan's own, as the planner does even where the clocks change.
        var hourOfWeek = HourlyProfile.HourOfWeek(start, unit.Shifts.Zone);
        var clock = start.InZone(unit.Shifts.Zone).TimeOfDay;
        var hourStart = start - Duration.FromNanoseconds(clock.NanosecondOfDay % NodaConstants.NanosecondsPerHour);
        if (_aligned?.HourStart != hourStart)
        {
            var arrivals = ComingArrivals.Of(unit, (int)hourOfWeek, HoursFrom(forecast, hourStart), forecast.SharesByClass(unit));
            _aligned = new Aligned(hourStart, arrivals);
        }

        return _aligned.Arrivals;
    }

    private static bool IsFresh(ForecastMade forecast, Instant now) => now - forecast.MadeAt <= MaxAge;

    private static bool Covers(ForecastMade forecast, Instant start, Instant end)
    {
        var forecastEnd = forecast.From + Duration.FromHours(forecast.PerHour.Length);
        return forecast.From <= start && start < forecastEnd && end <= forecastEnd + MaxUncovered;
    }

    /// <summary>The means of the hours from a moment on, each of which may lie across two of the forecast's.</summary>
    private static ImmutableArray<double> HoursFrom(ForecastMade forecast, Instant from)
    {
        var means = forecast.PerHour;
        var offset = (from - forecast.From).TotalHours;
        var first = (int)Math.Floor(offset);
        var shareOfNext = offset - first;
        return [.. Enumerable.Range(first, means.Length - first).Select(hour => double.Lerp(MeanIn(hour), MeanIn(hour + 1), shareOfNext))];

        double MeanIn(int hour) => means[Math.Clamp(hour, 0, means.Length - 1)];
    }

    private sealed record Aligned(Instant HourStart, ComingArrivals? Arrivals);
}

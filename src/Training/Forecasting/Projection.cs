using Hospital.Training.Forecasting.Errors;
using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>A forecast's counts for each hour, before they are turned into quantiles.</summary>
/// <param name="Arrivals">Within the hour.</param>
/// <param name="Asked">The arrivals up to its end.</param>
/// <param name="Present">At its end. Null where no stay has been seen to end.</param>
/// <param name="Freed">The stays that end by then. Null likewise.</param>
internal sealed record Projection(AdjustedCounts Arrivals, AdjustedCounts Asked, AdjustedCounts? Present, AdjustedCounts? Freed)
{
    public int Hours => Arrivals.Adjusted.Length;

    /// <param name="at">When the projection starts.</param>
    /// <param name="hour">From 0.</param>
    public HourForecast Hour(Instant at, int hour) =>
        new(at + Duration.FromHours(hour + 1), Arrivals.Adjusted[hour].AsEvents(), Present?.Adjusted[hour].AsBalance());

    public HourForecast HourWithBeds(Instant at, int hour) =>
        Hour(at, hour) with { BedsAsked = Asked.Adjusted[hour].AsEvents(), BedsFreed = Freed?.Adjusted[hour].AsEvents() };
}

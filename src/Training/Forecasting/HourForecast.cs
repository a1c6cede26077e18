using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>One hour of a forecast.</summary>
/// <param name="End">When the hour ends.</param>
/// <param name="Arrivals">Within the hour. For a ward, they are the beds that it is asked for.</param>
/// <param name="Present">At its end, waiting or in a bed. Null for a history that has no departures.</param>
internal sealed record HourForecast(Instant End, CountForecast Arrivals, CountForecast? Present)
{
    /// <summary>Live only: the beds that will have been newly asked for, from the forecast's time to this hour's end.</summary>
    public CountForecast? BedsAsked { get; init; }

    /// <summary>Live only: the beds that will have been freed in that time.</summary>
    public CountForecast? BedsFreed { get; init; }
}

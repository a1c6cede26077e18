using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>A live unit's next 24 hours, beside its last 24.</summary>
/// <param name="At">When it was made.</param>
/// <param name="Basis">What it learnt from.</param>
/// <param name="Notes">Sentences on whatever puts it in doubt, such as too little history.</param>
/// <param name="Hours">In order.</param>
/// <param name="Past">Up to 24 whole hours, in order.</param>
/// <param name="Record">Null until some of its bands can be checked.</param>
/// <param name="Huddle">Null where beds have no limit.</param>
internal sealed record LiveForecast(
    Instant At,
    ForecastBasis Basis,
    IReadOnlyList<string> Notes,
    IReadOnlyList<HourForecast> Hours,
    IReadOnlyList<PastHour> Past,
    BandRecord? Record,
    HuddleForecast? Huddle)
{
    /// <summary>Each class's share of recent arrivals, by its id. Empty unless it is from history.</summary>
    public IReadOnlyDictionary<string, double> ClassShares { get; init; } = new Dictionary<string, double>();
}

/// <summary>An hour that has ended, beside what is usual at that hour of the week.</summary>
/// <param name="End">When it ended.</param>
/// <param name="Arrivals">Within it.</param>
/// <param name="Present">At its end.</param>
/// <param name="Expected">What was forecast for it a day ago, if anything.</param>
internal sealed record PastHour(Instant End, int Arrivals, int Present, HourForecast? Expected);

/// <summary>How often the band from the 10th to the 90th percentile has lately held what happened.</summary>
/// <param name="Days">How far back this looks.</param>
/// <param name="Arrivals">The share of hours' arrivals that it held.</param>
/// <param name="Present">The same for the number present.</param>
internal sealed record BandRecord(int Days, double Arrivals, double Present);

/// <summary>How a unit's beds will stand at the next bed huddle.</summary>
/// <param name="At">The huddle's time.</param>
/// <param name="SpareNow">Open beds less the patients who are in one or wait for one. Below 0, beds are short.</param>
/// <param name="Asked">The beds that will be newly asked for by then.</param>
/// <param name="Freed">The beds that will be freed by then.</param>
/// <param name="Spare">As <paramref name="SpareNow"/>, at the huddle.</param>
internal sealed record HuddleForecast(Instant At, int SpareNow, CountForecast Asked, CountForecast Freed, CountForecast Spare);

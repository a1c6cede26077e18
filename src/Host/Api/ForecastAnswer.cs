using Hospital.Training.Forecasting;
using Hospital.Training.Outlook;
using NodaTime;

namespace Hospital.Host.Api;

/// <summary>A unit's <see cref="LiveForecast"/>, beside its simulated queue.</summary>
/// <param name="Points">The queue and the free beds. Empty where the unit has no model to simulate.</param>
internal sealed record ForecastAnswer(IReadOnlyList<ForecastPoint> Points)
{
    public Instant? At { get; init; }

    public ForecastBasis? Basis { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<HourForecast> Hours { get; init; } = [];

    public IReadOnlyList<PastHour> Past { get; init; } = [];

    public BandRecord? Record { get; init; }

    public HuddleForecast? Huddle { get; init; }

    public static ForecastAnswer Of(LiveForecast? forecast, QueueOutlook? outlook) => new(outlook?.Points ?? [])
    {
        At = forecast?.At,
        Basis = forecast?.Basis,
        Notes = forecast?.Notes ?? [UnitForecaster.NothingToGoBy],
        Hours = forecast?.Hours ?? [],
        Past = forecast?.Past ?? [],
        Record = forecast?.Record,
        Huddle = forecast?.Huddle,
    };
}

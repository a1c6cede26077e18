using NodaTime;

namespace Hospital.Training.Forecasting;

/// <param name="At">When it is made. It uses nothing that happened later.</param>
/// <param name="Basis">What it learnt from.</param>
/// <param name="Notes">Sentences on whatever puts it in doubt.</param>
/// <param name="Hours">Those that follow, in order.</param>
internal sealed record DatedForecast(Instant At, ForecastBasis Basis, IReadOnlyList<string> Notes, IReadOnlyList<HourForecast> Hours);

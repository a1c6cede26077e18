namespace Hospital.Training.Forecasting;

/// <param name="Counts">For each hour.</param>
/// <param name="Basis">What it learnt from.</param>
/// <param name="Notes">Sentences on whatever puts it in doubt.</param>
internal sealed record UnitProjection(Projection Counts, ForecastBasis Basis, IReadOnlyList<string> Notes);

namespace Hospital.Training.Forecasting;

/// <summary>A forecast that a forecaster made as it went through history, only to see how it would do.</summary>
/// <param name="Hour">When it was made.</param>
/// <param name="ArrivalsBefore">In all of the history until then.</param>
/// <param name="DeparturesBefore">The same.</param>
/// <param name="Projection">What it said.</param>
internal sealed record Trial(int Hour, int ArrivalsBefore, int DeparturesBefore, Projection Projection);

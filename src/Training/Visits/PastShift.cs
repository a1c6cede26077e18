namespace Hospital.Training.Visits;

/// <summary>A listed shift for which a history gives the number of nurses.</summary>
/// <param name="StartHour">In its log's hours.</param>
/// <param name="Nurses">In the whole unit.</param>
internal readonly record struct PastShift(double StartHour, int Nurses);

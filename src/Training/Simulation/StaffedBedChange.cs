namespace Hospital.Training.Simulation;

/// <summary>From some time on, so many beds are staffed.</summary>
/// <param name="Hours">From the start of the run.</param>
/// <param name="Area">None for the unit's own limit.</param>
/// <param name="Beds">Those that are being turned over count too.</param>
internal readonly record struct StaffedBedChange(double Hours, int Area, int Beds);

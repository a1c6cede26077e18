namespace Hospital.Training.Simulation;

/// <summary>An empty bed that is being turned over.</summary>
/// <param name="ReadyHours">When it can be used, from the start of the run.</param>
/// <param name="Area">None for a bed that the areas share.</param>
/// <param name="Bed">Its number in the layout, if it has one.</param>
internal readonly record struct UnreadyBed(double ReadyHours, int Area, int Bed);

namespace Hospital.Training.Simulation;

/// <summary>The patients of one run, in order of arrival.</summary>
internal interface IArrivals
{
    /// <returns>How many it wrote; 0 once no more will come.</returns>
    int Fill(Span<SimulatedArrival> batch);
}

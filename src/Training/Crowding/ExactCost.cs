namespace Hospital.Training.Crowding;

/// <summary>A policy's exact long-run averages.</summary>
/// <param name="Cost">For each hour.</param>
/// <param name="Waiting">The number waiting of the watched class.</param>
internal readonly record struct ExactCost(double Cost, double Waiting)
{
    /// <summary>The cost if each hour that a patient of the watched class waits has a price too.</summary>
    public double WithPrice(double waitingPrice) => Cost + (waitingPrice * Waiting);
}

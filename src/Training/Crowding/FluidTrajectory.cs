namespace Hospital.Training.Crowding;

/// <summary>One run of a <see cref="SlowdownFluidModel"/>.</summary>
/// <param name="End">The head counts, by class, at which it ends.</param>
/// <param name="Cost">On the way there.</param>
/// <param name="EndCostRate">For each hour at the end.</param>
internal sealed record FluidTrajectory(double[] End, double Cost, double EndCostRate)
{
    // Where the order of the classes changes, a trajectory chatters. Ends this close are therefore one equilibrium.
    private const double SameWithinPatients = 1.5;

    public bool EndsAt(double[] headCounts) => End.Zip(headCounts).All(pair => Math.Abs(pair.First - pair.Second) < SameWithinPatients);
}

using Hospital.Policies.Capacity;

namespace Hospital.Training.Abandonment;

/// <summary>
/// The cheapest sharing of beds that a fixed order can give: some classes get all that they need, and at most one gets the rest.
/// </summary>
/// <remarks>The fractional 0-1 knapsack of the paper's §EC.3, by dynamic programming on a grid of beds.</remarks>
internal static class KnapsackAllocation
{
    private const int GridSteps = 2000;

    /// <returns>The beds of each class.</returns>
    public static double[] Solve(IReadOnlyList<FluidClass> classes, double beds)
    {
        var candidates = Enumerable.Range(0, classes.Count).Select(partlyServed => Allocate(classes, beds, partlyServed));
        return candidates.MinBy(TotalCost)!;

        double TotalCost(double[] shares) => classes.Select((fluid, c) => fluid.Cost(shares[c])).Sum();
    }

    private static double[] Allocate(IReadOnlyList<FluidClass> classes, double beds, int partlyServed)
    {
        var fullyServed = ChooseFullyServed(classes, beds, partlyServed);
        var shares = classes.Select((fluid, c) => fullyServed.Has(c) ? fluid.Load : 0).ToArray();
        shares[partlyServed] = Math.Clamp(beds - shares.Sum(), 0, classes[partlyServed].Load);
        return shares;
    }

    private static IndexSet ChooseFullyServed(IReadOnlyList<FluidClass> classes, double beds, int partlyServed)
    {
        // The best packing for each number of steps. To begin with, the partly served class has them all.
        var best = new Packing[GridSteps + 1];
        for (var steps = 0; steps <= GridSteps; steps++)
            best[steps] = new Packing(classes[partlyServed].Saving(steps * beds / GridSteps), FullyServed: default);

        foreach (var (c, fluid) in classes.Index())
        {
            if (c == partlyServed)
                continue;

            var stepsNeeded = (int)Math.Min(GridSteps + 1, Math.Round(fluid.Load / beds * GridSteps));
            var saving = fluid.Saving(fluid.Load);

            // Downward, so that no packing takes the class twice.
            for (var steps = GridSteps; steps >= stepsNeeded; steps--)
            {
                var rest = best[steps - stepsNeeded];
                if (rest.Saving + saving > best[steps].Saving)
                    best[steps] = new Packing(rest.Saving + saving, rest.FullyServed.With(c));
            }
        }

        return best[GridSteps].FullyServed;
    }

    private readonly record struct Packing(double Saving, IndexSet FullyServed);
}

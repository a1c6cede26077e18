namespace Hospital.Training.Abandonment;

/// <summary>Shares beds between fluid classes at the least cost, whatever the shape of their costs: the paper's program (13).</summary>
/// <remarks>Dynamic programming finds the best split on a grid, and then on finer grids around that.</remarks>
internal static class GridAllocation
{
    private const int GridSteps = 200;
    private const int Passes = 4;

    // Each class keeps its share from the pass before, less so many of that pass's steps.
    private const int StepsReconsidered = 3;

    /// <returns>The beds of each class.</returns>
    public static double[] Solve(IReadOnlyList<FluidClass> classes, double beds)
    {
        var shares = classes.Select(fluid => fluid.Load).ToArray();
        if (shares.Sum() <= beds)
            return shares;

        var keptBeds = new double[classes.Count];
        for (var pass = 0; pass < Passes; pass++)
        {
            var stepBeds = Math.Max(0, beds - keptBeds.Sum()) / GridSteps;
            var costs = classes.Select((fluid, c) => CostsOnGrid(fluid, keptBeds[c], stepBeds)).ToArray();
            var steps = CheapestSplit(costs);
            for (var c = 0; c < classes.Count; c++)
            {
                shares[c] = Math.Min(classes[c].Load, keptBeds[c] + (steps[c] * stepBeds));
                keptBeds[c] = Math.Max(0, shares[c] - (StepsReconsidered * stepBeds));
            }
        }

        return shares;
    }

    private static double[] CostsOnGrid(FluidClass fluid, double keptBeds, double stepBeds) =>
        [.. Enumerable.Range(0, GridSteps + 1).Select(steps => fluid.Cost(keptBeds + (steps * stepBeds)))];

    /// <param name="costs">By class, then by the steps of the grid that it gets.</param>
    /// <returns>The steps of each class.</returns>
    private static int[] CheapestSplit(double[][] costs)
    {
        var leastCosts = new double[GridSteps + 1];
        var bestSteps = new int[costs.Length][];
        for (var c = 0; c < costs.Length; c++)
            bestSteps[c] = AddClass(leastCosts, costs[c]);

        // The last class chose with the whole grid in hand, and each one before it with what that left.
        var split = new int[costs.Length];
        var available = GridSteps;
        for (var c = costs.Length - 1; c >= 0; c--)
        {
            split[c] = bestSteps[c][available];
            available -= split[c];
        }

        return split;
    }

    /// <param name="leastCosts">By the steps available, the least cost of the classes so far. It is updated to include this one.</param>
    /// <param name="classCosts">By the steps that this class gets.</param>
    /// <returns>By the steps available, how many this class should get.</returns>
    private static int[] AddClass(double[] leastCosts, double[] classCosts)
    {
        var bestSteps = new int[GridSteps + 1];

        // Downward, so that the entries that are read do not include this class yet.
        for (var available = GridSteps; available >= 0; available--)
        {
            var leastCost = leastCosts[available] + classCosts[0];
            for (var steps = 1; steps <= available; steps++)
            {
                var cost = leastCosts[available - steps] + classCosts[steps];
                if (cost < leastCost)
                {
                    leastCost = cost;
                    bestSteps[available] = steps;
                }
            }

            leastCosts[available] = leastCost;
        }

        return bestSteps;
    }
}

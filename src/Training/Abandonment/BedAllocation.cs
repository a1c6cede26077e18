namespace Hospital.Training.Abandonment;

/// <summary>Shares beds between fluid classes at the least cost, whatever the shape of their costs.</summary>
internal static class BedAllocation
{
    private const int Grid = 200;
    private const int KnapsackGrid = 2000;

    /// <summary>Program (13): the best split by dynamic programming on a grid, and then on finer grids around it.</summary>
    public static double[] Targets(IReadOnlyList<FluidClass> classes, double beds)
    {
        var floor = new double[classes.Count];
        var shares = classes.Select(fluid => fluid.Load).ToArray();
        for (var zoom = 0; zoom < 4 && classes.Sum(fluid => fluid.Load) > beds; zoom++)
        {
            var step = Math.Max(0, beds - floor.Sum()) / Grid;
            var taken = Split(
                [.. classes.Select((fluid, c) => Enumerable.Range(0, Grid + 1).Select(n => fluid.Cost(floor[c] + (n * step))).ToArray())]);
            shares = [.. classes.Select((fluid, c) => Math.Min(fluid.Load, floor[c] + (taken[c] * step)))];
            floor = [.. shares.Select(share => Math.Max(0, share - (3 * step)))];
        }

        return shares;
    }

    /// <summary>The fractional 0-1 knapsack: classes that get all that they need, and at most one that gets the rest.</summary>
    /// <returns>The beds of each class.</returns>
    public static double[] Knapsack(IReadOnlyList<FluidClass> classes, double beds)
    {
        var weights = classes.Select(fluid => (int)Math.Min(KnapsackGrid + 1, Math.Round(fluid.Load / beds * KnapsackGrid))).ToArray();
        return Enumerable.Range(0, classes.Count).Select(Pack).MinBy(shares => classes.Select((fluid, c) => fluid.Cost(shares[c])).Sum())!;

        double[] Pack(int divided)
        {
            var best = Enumerable.Range(0, KnapsackGrid + 1)
                .Select(w => (Value: Saving(divided, w * beds / KnapsackGrid), Whole: 0UL)).ToArray();
            foreach (var c in Enumerable.Range(0, classes.Count).Where(c => c != divided))
            {
                var saving = Saving(c, classes[c].Load);
                for (var w = KnapsackGrid; w >= weights[c]; w--)
                {
                    if (best[w - weights[c]].Value + saving > best[w].Value)
                        best[w] = (best[w - weights[c]].Value + saving, best[w - weights[c]].Whole | (1UL << c));
                }
            }

            var shares = classes.Select((fluid, c) => (best[^1].Whole >> c & 1) * fluid.Load).ToArray();
            shares[divided] = Math.Clamp(beds - shares.Sum(), 0, classes[divided].Load);
            return shares;
        }

        double Saving(int c, double held) => classes[c].Cost(0) - classes[c].Cost(held);
    }

    private static int[] Split(double[][] costs)
    {
        var least = new double[Grid + 1];
        var taken = new int[costs.Length, Grid + 1];
        for (var c = 0; c < costs.Length; c++)
        {
            for (var units = Grid; units >= 0; units--)
            {
                var best = least[units] + costs[c][0];
                for (var own = 1; own <= units; own++)
                {
                    if (least[units - own] + costs[c][own] < best)
                        (best, taken[c, units]) = (least[units - own] + costs[c][own], own);
                }

                least[units] = best;
            }
        }

        var split = new int[costs.Length];
        for (var (c, left) = (costs.Length - 1, Grid); c >= 0; left -= split[c--])
            split[c] = taken[c, left];
        return split;
    }
}

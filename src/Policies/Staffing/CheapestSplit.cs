namespace Hospital.Policies.Staffing;

/// <summary>Finds the split of whole nurses that a policy expects to cost least, by dynamic programming over the areas.</summary>
internal static class CheapestSplit
{
    // Times the squared distance from the usual split: too small to outweigh a real saving.
    private const double TieBreakCost = 1e-6;

    /// <summary>Keeps the areas' minimums if the shift has the nurses for all of them. Ties go to the usual split.</summary>
    public static void Find(IStaffingPolicy policy, in StaffingInput shift, Span<double> nurses)
    {
        var total = shift.Nurses;
        var usual = NurseApportionment.UsualSplit(shift.Unit, total);
        var keepsMinimums = shift.Unit.Areas.Sum(area => area.MinNurses) <= total;

        // Each is indexed by a number of nurses. Before the first area, there is no way to use any.
        var areaCosts = new double[total + 1];
        var leastCosts = new double[total + 1];
        var bestShares = new int[nurses.Length, total + 1];
        leastCosts.AsSpan(1).Fill(double.PositiveInfinity);

        for (var area = 0; area < nurses.Length; area++)
        {
            var minNurses = keepsMinimums ? shift.Unit.Areas[area].MinNurses : 0;
            WriteAreaCosts(policy, shift, area, minNurses, usual[area], areaCosts);
            AddArea(area, minNurses, areaCosts, leastCosts, bestShares);
        }

        var remaining = total;
        for (var area = nurses.Length - 1; area >= 0; area--)
        {
            nurses[area] = bestShares[area, remaining];
            remaining -= bestShares[area, remaining];
        }
    }

    private static void WriteAreaCosts(IStaffingPolicy policy, in StaffingInput shift, int area, int minNurses, int usual, double[] costs)
    {
        var cost = double.PositiveInfinity;
        for (var count = minNurses; count < costs.Length; count++)
        {
            // One more nurse never costs more, though the edge of a table can make it seem so.
            cost = Math.Min(cost, policy.ExpectedCost(shift, area, count));

            var moved = count - usual;
            costs[count] = cost + (TieBreakCost * moved * moved);
        }
    }

    /// <summary>Extends the least costs of the earlier areas to this one, and notes its share of each number of nurses.</summary>
    private static void AddArea(int area, int minNurses, double[] areaCosts, double[] leastCosts, int[,] bestShares)
    {
        // From the largest number down, so that each reads only costs that do not include this area yet.
        for (var available = leastCosts.Length - 1; available >= 0; available--)
        {
            var leastCost = double.PositiveInfinity;
            for (var share = minNurses; share <= available; share++)
            {
                var cost = leastCosts[available - share] + areaCosts[share];
                if (cost < leastCost)
                {
                    leastCost = cost;
                    bestShares[area, available] = share;
                }
            }

            leastCosts[available] = leastCost;
        }
    }
}

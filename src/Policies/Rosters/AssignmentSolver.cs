namespace Hospital.Policies.Rosters;

/// <summary>The assignment problem, by the Hungarian method in cubic time.</summary>
internal static class AssignmentSolver
{
    /// <summary>For each column of a square table of costs, its row in a one-to-one matching of least total cost.</summary>
    public static int[] Cheapest(long[,] costs)
    {
        // The extra last column holds the row that is being added.
        var size = costs.GetLength(0);
        var rowOf = Enumerable.Repeat(-1, size + 1).ToArray();
        var (rowPrice, columnPrice, slack) = (new long[size], new long[size + 1], new long[size + 1]);
        var (cameFrom, reached) = (new int[size + 1], new bool[size + 1]);

        for (var row = 0; row < size; row++)
        {
            Array.Fill(slack, long.MaxValue);
            Array.Clear(reached);
            var column = size;
            rowOf[column] = row;
            while (rowOf[column] >= 0)
            {
                reached[column] = true;
                var (from, next) = (rowOf[column], -1);
                for (var other = 0; other < size; other++)
                {
                    if (reached[other])
                        continue;
                    if (costs[from, other] - rowPrice[from] - columnPrice[other] is var reduced && reduced < slack[other])
                        (slack[other], cameFrom[other]) = (reduced, column);
                    if (next < 0 || slack[other] < slack[next])
                        next = other;
                }

                var step = slack[next];
                for (var other = 0; other <= size; other++)
                {
                    if (reached[other])
                        (rowPrice[rowOf[other]], columnPrice[other]) = (rowPrice[rowOf[other]] + step, columnPrice[other] - step);
                    else
                        slack[other] -= step;
                }

                column = next;
            }

            for (; column != size; column = cameFrom[column])
                rowOf[column] = rowOf[cameFrom[column]];
        }

        return rowOf[..size];
    }
}

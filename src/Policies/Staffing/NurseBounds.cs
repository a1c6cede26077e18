namespace Hospital.Policies.Staffing;

/// <summary>The fewest and the most nurses that each area may have in a fluid plan.</summary>
internal sealed class NurseBounds
{
    // Keeps the divisor above 0 where no area has a minimum.
    private const double TraceOfNurses = 1e-300;

    private readonly double[] _min;
    private readonly double[] _max;
    private readonly double _sumOfMinimums;

    /// <param name="min">By area.</param>
    /// <param name="max">By area. One that is below the area's minimum is raised to it.</param>
    public NurseBounds(double[] min, double[] max)
    {
        _min = min;
        _max = [.. max.Zip(min, Math.Max)];
        _sumOfMinimums = min.Sum();
    }

    /// <summary>Moves a split to the nearest one that keeps the bounds and adds up to a total.</summary>
    /// <remarks>
    /// Each pass moves the free areas by the same amount to meet the total, then pins at their bounds those on whichever side errs more.
    /// A total that is too small for the minimums scales them down.
    /// </remarks>
    public void Project(Span<double> nurses, double total)
    {
        var minScale = Math.Min(1, total / (_sumOfMinimums + TraceOfNurses));
        Span<bool> pinned = stackalloc bool[nurses.Length];
        var freeAreas = nurses.Length;
        var freeNurses = total;
        while (freeAreas > 0)
        {
            MoveFreeAreas(nurses, pinned, freeAreas, freeNurses);
            var side = SideThatErrsMore(nurses, minScale);
            if (side == Side.Neither)
                return;

            for (var area = 0; area < nurses.Length; area++)
            {
                var bounded = side == Side.Below ? Math.Max(nurses[area], minScale * _min[area]) : Math.Min(nurses[area], _max[area]);
                if (bounded == nurses[area])
                    continue;

                nurses[area] = bounded;
                pinned[area] = true;
                freeNurses -= bounded;
                freeAreas--;
            }
        }
    }

    private static void MoveFreeAreas(Span<double> nurses, ReadOnlySpan<bool> pinned, int freeAreas, double freeNurses)
    {
        var missing = freeNurses;
        for (var area = 0; area < nurses.Length; area++)
        {
            if (!pinned[area])
                missing -= nurses[area];
        }

        for (var area = 0; area < nurses.Length; area++)
        {
            if (!pinned[area])
                nurses[area] += missing / freeAreas;
        }
    }

    private Side SideThatErrsMore(ReadOnlySpan<double> nurses, double minScale)
    {
        var below = 0.0;
        var above = 0.0;
        for (var area = 0; area < nurses.Length; area++)
        {
            below += Math.Max(0, (minScale * _min[area]) - nurses[area]);
            above += Math.Max(0, nurses[area] - _max[area]);
        }

        if (below + above == 0)
            return Side.Neither;

        return below >= above ? Side.Below : Side.Above;
    }

    private enum Side
    {
        Neither,
        Below,
        Above,
    }
}

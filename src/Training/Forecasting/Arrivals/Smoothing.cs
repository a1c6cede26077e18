namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>Pools tallies with their neighbours.</summary>
internal static class Smoothing
{
    private const double KernelReach = 2.5;

    /// <summary>With a bell's weights, round a circle such as the hours of a day.</summary>
    /// <param name="cells">The circle's, or those of several that are interleaved.</param>
    /// <param name="width">The bell's standard deviation, in steps.</param>
    /// <param name="step">How many cells apart neighbours are.</param>
    public static Tally[] RoundCircle(Tally[] cells, double width, int step = 1)
    {
        if (width == 0)
            return cells;

        var reach = (int)(KernelReach * width);
        var pooled = new Tally[cells.Length];
        for (var distance = -reach; distance <= reach; distance++)
        {
            var weight = Math.Exp(-0.5 * Math.Pow(distance / width, 2));
            for (var cell = 0; cell < cells.Length; cell++)
                pooled[cell] += cells[(cell + (distance * step) + cells.Length) % cells.Length].Weighted(weight);
        }

        return pooled;
    }

    /// <summary>With a bell's weights, where the last cell is no neighbour of the first.</summary>
    public static Tally[] AlongLine(Tally[] cells, double width) =>
        RoundCircle([.. cells, .. new Tally[cells.Length]], width)[..cells.Length];

    /// <summary>With a triangle's weights, which end twice <paramref name="reach"/> days away. The noise is not kept.</summary>
    public static Tally[] OverDays(Tally[] days, int reach) => Sums(Sums(days, reach, keepWidth: false), reach, keepWidth: false);

    /// <summary>Over the year around each day, or the nearest whole year at either end, so that no season is left in it.</summary>
    public static Tally[] OverYear(Tally[] days) => Sums(days, reach: 182, keepWidth: true);

    private static Tally[] Sums(Tally[] days, int reach, bool keepWidth)
    {
        var before = new Tally[days.Length + 1];
        for (var day = 0; day < days.Length; day++)
            before[day + 1] = before[day] + days[day];

        var width = (2 * reach) + 1;
        var sums = new Tally[days.Length];
        for (var day = 0; day < days.Length; day++)
        {
            var first = keepWidth ? Math.Max(0, Math.Min(day - reach, days.Length - width)) : day - reach;
            var from = before[Math.Max(0, first)];
            var to = before[Math.Min(days.Length, first + width)];
            sums[day] = Tally.Of(Math.Max(0, to.Actual - from.Actual), Math.Max(0, to.Expected - from.Expected));
        }

        return sums;
    }
}

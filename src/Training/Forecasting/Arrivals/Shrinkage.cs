namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>Believes tallies as far as they differ from what was expected by more than chance would (empirical Bayes).</summary>
internal static class Shrinkage
{
    /// <summary>No hour is ever ruled out.</summary>
    private const double MinRatio = 0.01;

    /// <returns>For each cell, the factor by which to correct what is expected there.</returns>
    public static double[] Ratios(Tally[] cells)
    {
        var trueVariance = TrueVariance(cells);
        return Array.ConvertAll(cells, cell => Ratio(cell, trueVariance));
    }

    /// <summary>How much the cells' ratios would vary if there were no chance in them.</summary>
    private static double TrueVariance(Tally[] cells)
    {
        var beyondChance = 0.0;
        var information = 0.0;
        foreach (var cell in cells.Where(cell => cell.Noise > 0))
        {
            beyondChance += (Math.Pow(cell.Actual - cell.Expected, 2) / cell.Noise) - 1;
            information += cell.Expected * cell.Expected / cell.Noise;
        }

        return beyondChance > 0 ? beyondChance / information : 0;
    }

    private static double Ratio(Tally cell, double trueVariance)
    {
        if (cell.Noise <= 0)
            return 1;

        var signal = trueVariance * cell.Expected * cell.Expected;
        var belief = signal / (signal + cell.Noise);
        return Math.Max(MinRatio, double.Lerp(1, cell.Actual / cell.Expected, belief));
    }
}

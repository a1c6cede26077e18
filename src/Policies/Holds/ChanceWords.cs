namespace Hospital.Policies.Holds;

/// <summary>A chance as people say it, such as "3 in 4".</summary>
internal static class ChanceWords
{
    private const int Rarest = 100;

    private static readonly (int Times, int In)[] CommonFractions = [(1, 4), (1, 3), (2, 5), (1, 2), (3, 5), (2, 3), (3, 4)];

    public static string Of(double chance)
    {
        if (chance < 1.0 / Rarest)
            return $"under 1 in {Rarest}";
        if (chance > 1 - (1.0 / Rarest))
            return $"over {Rarest - 1} in {Rarest}";

        // Near either end the fractions are 1 in n, or all but 1 in n.
        var n = (int)Math.Round(1 / Math.Min(chance, 1 - chance));
        var (times, outOf) = CommonFractions.Append((1, n)).Append((n - 1, n)).MinBy(Error);
        return $"{times} in {outOf}";

        double Error((int Times, int In) fraction) => Math.Abs(chance - ((double)fraction.Times / fraction.In));
    }
}

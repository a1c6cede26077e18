using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>Splits whole nurses.</summary>
internal static class NurseApportionment
{
    // Remainders are rounded, so that those that are equal on paper are equal here.
    private const int RemainderDecimals = 9;

    /// <summary>Splits a total in proportion to weights, or evenly if they are all 0. Equal remainders go by listed order.</summary>
    public static int[] ByLargestRemainder(IReadOnlyList<double> weights, int total)
    {
        var sum = weights.Sum();
        var exact = weights.Select(weight => sum > 0 ? weight * total / sum : (double)total / weights.Count).ToArray();
        var whole = exact.Select(share => (int)share).ToArray();

        var leftOver = total - whole.Sum();
        var byRemainder = Enumerable.Range(0, whole.Length).OrderByDescending(i => Math.Round(exact[i] - whole[i], RemainderDecimals));
        foreach (var index in byRemainder.Take(leftOver))
            whole[index]++;

        return whole;
    }

    /// <summary>The site file's split, scaled to the nurses on the shift. Areas that state no number share what the others leave.</summary>
    public static int[] UsualSplit(Unit unit, int nurses)
    {
        var statedNurses = unit.Areas.Sum(area => area.Nurses ?? 0);
        var spareNurses = Math.Max(0, nurses - statedNurses);
        var areasWithNoNumber = unit.Areas.Count(area => area.Nurses is null);
        var weights = unit.Areas.Select(area => area.Nurses ?? (double)spareNurses / areasWithNoNumber);
        return ByLargestRemainder([.. weights], nurses);
    }
}

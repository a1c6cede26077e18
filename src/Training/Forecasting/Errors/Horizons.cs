using System.Numerics;

namespace Hospital.Training.Forecasting.Errors;

/// <summary>Groups the hours of a forecast whose errors are alike: the first, the second, the next two, the next four and so on.</summary>
internal static class Horizons
{
    /// <summary>How far ahead forecasts are checked. Later hours are taken to be like the last of these.</summary>
    public const int HoursChecked = 48;

    public const int Groups = 6;

    /// <param name="hour">From 0.</param>
    public static int GroupOf(int hour) => Math.Min(Groups - 1, BitOperations.Log2(((uint)hour * 2) + 1));

    /// <summary>The errors of one forecast's neighbouring hours are much the same, so together they count as one.</summary>
    public static double WeightOf(int hour)
    {
        var group = GroupOf(hour);
        var first = (1 << group) / 2;
        var end = group == Groups - 1 ? HoursChecked : 1 << group;
        return 1.0 / (end - first);
    }
}

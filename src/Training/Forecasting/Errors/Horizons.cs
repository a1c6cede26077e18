using System.Numerics;

namespace Hospital.Training.Forecasting.Errors;

/// <summary>Groups the hours of a forecast whose errors are alike: the first, the second, the next two, the next four and so on.</summary>
internal static class Horizons
{
    /// <summary>How far ahead forecasts are checked. Later hours are taken to be like the last of these.</summary>
    public const int HoursChecked = 48;

    /// <summary>It shares no factor with 24, so that trials start at every time of day.</summary>
    public const int HoursBetweenTrials = 5;

    public const int Groups = 6;

    /// <param name="hour">From 0.</param>
    public static int GroupOf(int hour) => Math.Min(Groups - 1, BitOperations.Log2(((uint)hour * 2) + 1));

    /// <summary>A figure that is known for each group, at an hour. It runs straight from one group's middle to the next.</summary>
    public static double Blend(double[] byGroup, int hour)
    {
        var group = GroupOf(hour);
        var after = hour > MiddleOf(group) ? group + 1 : group;
        if (after is 0 or Groups)
            return byGroup[Math.Min(after, Groups - 1)];

        var share = (hour - MiddleOf(after - 1)) / (MiddleOf(after) - MiddleOf(after - 1));
        return double.Lerp(byGroup[after - 1], byGroup[after], share);
    }

    /// <summary>The errors of one forecast's neighbouring hours are much the same, so together they count as one.</summary>
    public static double WeightOf(int hour) => 1.0 / (EndOf(GroupOf(hour)) - FirstOf(GroupOf(hour)));

    /// <summary>Trials that overlap share their luck, so together they too count as one.</summary>
    public static double Independence(int hour) => Math.Min(1, HoursBetweenTrials / (hour + 1.0));

    private static int FirstOf(int group) => (1 << group) / 2;

    private static int EndOf(int group) => group == Groups - 1 ? HoursChecked : 1 << group;

    private static double MiddleOf(int group) => (FirstOf(group) + EndOf(group) - 1) / 2.0;
}

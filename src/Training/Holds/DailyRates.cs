using Hospital.Policies.Sites;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Holds;

/// <summary>Bed values repeat each day, so they are worked out for the week's average day.</summary>
internal static class DailyRates
{
    /// <summary>24, from midnight.</summary>
    public static double[] Of(HourlyProfile profile) => profile.Values.Length < HoursPerWeek
        ? [.. Enumerable.Range(0, HoursPerDay).Select(hour => profile[hour])]
        : [.. Enumerable.Range(0, HoursPerDay).Select(hour => MeanOverDays(profile, hour))];

    private static double MeanOverDays(HourlyProfile week, int hour) =>
        Enumerable.Range(0, DaysPerWeek).Average(day => week[(day * HoursPerDay) + hour]);
}

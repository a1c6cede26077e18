using Hospital.Policies.Durations;
using Hospital.Policies.Sites;

namespace Hospital.Training.Abandonment;

/// <summary>The beds that a class would fill if nobody waited. It follows the arrivals, later and flatter by the length of stay.</summary>
internal static class OfferedLoad
{
    // Stays longer than this have met every hour of the week often enough to count at the mean rate.
    private const int HoursFollowed = 8 * HourlyProfile.Week;

    /// <summary>At the middle of each hour: the sum over the past of arrivals × the share still there.</summary>
    public static HourlyProfile Of(HourlyProfile arrivals, Distribution stay)
    {
        if (arrivals.Values is [var constant])
            return new HourlyProfile([constant * stay.MeanHours]);

        var upTo = Enumerable.Range(0, HoursFollowed).Select(back => stay.MeanUpTo(back + 0.5)).ToArray();
        var older = arrivals.Mean * Math.Max(0, stay.MeanHours - upTo[^1]);
        return new HourlyProfile(
        [
            .. Enumerable.Range(0, arrivals.Values.Length).Select(hour =>
                older + upTo.Select((hours, back) => arrivals[hour - back] * (hours - (back == 0 ? 0 : upTo[back - 1]))).Sum()),
        ]);
    }
}

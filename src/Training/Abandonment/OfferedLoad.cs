using Hospital.Policies.Durations;
using Hospital.Policies.Sites;

namespace Hospital.Training.Abandonment;

/// <summary>The beds that a class would fill if nobody waited. It follows the arrivals, later and flatter by the length of stay.</summary>
internal static class OfferedLoad
{
    // Stays longer than this have met every hour of the week often enough to count at the mean rate.
    private const int HoursFollowed = 8 * HourlyProfile.HoursPerWeek;

    /// <summary>At the middle of each hour: the sum over the past of arrivals × the share still there.</summary>
    public static HourlyProfile Of(HourlyProfile arrivals, Distribution stay)
    {
        if (arrivals.Values.Length == 1)
            return new HourlyProfile([arrivals.Values[0] * stay.MeanHours]);

        // The load that one arrival an hour gives, counting only those who came in this hour or up to so many before it.
        var cumulativeLoad = Enumerable.Range(0, HoursFollowed).Select(hoursAgo => stay.MeanUpTo(hoursAgo + 0.5)).ToArray();
        var olderLoad = arrivals.Mean * Math.Max(0, stay.MeanHours - cumulativeLoad[^1]);

        var hours = Enumerable.Range(0, arrivals.Values.Length);
        return new HourlyProfile([.. hours.Select(hour => olderLoad + RecentLoad(arrivals, hour, cumulativeLoad))]);
    }

    private static double RecentLoad(HourlyProfile arrivals, int hour, double[] cumulativeLoad)
    {
        var load = arrivals[hour] * cumulativeLoad[0];
        for (var hoursAgo = 1; hoursAgo < cumulativeLoad.Length; hoursAgo++)
        {
            var shareStillThere = cumulativeLoad[hoursAgo] - cumulativeLoad[hoursAgo - 1];
            load += arrivals[hour - hoursAgo] * shareStillThere;
        }

        return load;
    }
}

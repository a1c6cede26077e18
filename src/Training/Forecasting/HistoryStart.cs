using Hospital.Training.Forecasting.Stays;
using MathNet.Numerics.Statistics;
using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>Finds from when a history tells of everybody who came. What is before that would pass for a very quiet time.</summary>
internal static class HistoryStart
{
    private const int MinArrivalsInRun = 20;
    private const double HoursInRun = 2 * NodaConstants.HoursPerDay;

    /// <summary>The history proper begins with the first run of arrivals that takes no more than so many times as long as most.</summary>
    private const double MaxSlowness = 1.5;

    /// <summary>A thin beginning that holds more of the stays than this is real: the unit has grown.</summary>
    private const double MaxStrayShare = 0.1;

    /// <summary>With more patients than this before the first departure, it is the departures that begin late.</summary>
    private const int MaxOpeningCensus = 2000;

    /// <param name="stays">By arrival.</param>
    /// <param name="now">Nothing after it is looked at.</param>
    /// <returns>Null if nobody has come.</returns>
    public static double? Find(StaySpan[] stays, double now)
    {
        var known = stays.TakeWhile(stay => stay.Arrival <= now).ToList();
        if (known.Count == 0)
            return null;

        known.RemoveRange(0, CountStrayRows(known));

        // A feed begins with those who were there already, and so does an export by discharge date. None of them leaves before it begins.
        var ends = known.Where(stay => stay.End > stay.Arrival && stay.End <= now).Select(stay => stay.End);
        var firstEnd = ends.DefaultIfEmpty(known[0].Arrival).Min();
        return known.Count(stay => stay.Arrival < firstEnd) <= MaxOpeningCensus ? firstEnd : known[0].Arrival;
    }

    /// <summary>Such as a mistyped year, or the earlier visits of those who were still in the hospital when the export begins.</summary>
    private static int CountStrayRows(List<StaySpan> stays)
    {
        if (stays.Count <= MinArrivalsInRun)
            return 0;

        // Arrivals that are stamped with the day alone come in runs of no length.
        var middleHalfHours = Math.Max(1, stays[3 * stays.Count / 4].Arrival - stays[stays.Count / 4].Arrival);
        var runLength = (int)Math.Max(MinArrivalsInRun, HoursInRun * stays.Count / 2 / middleHalfHours);
        var runHours = stays.Zip(stays.Skip(runLength), (first, last) => last.Arrival - first.Arrival).ToList();
        var limit = MaxSlowness * runHours.Median();
        var firstRun = runHours.FindIndex(hours => hours <= limit);
        if (firstRun <= 0 || firstRun > MaxStrayShare * stays.Count)
            return 0;

        // That run may itself begin with some.
        return firstRun + (runLength / 8);
    }
}

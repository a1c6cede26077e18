using Hospital.Training.Forecasting.Arrivals;

namespace Hospital.Training.Forecasting.Live;

/// <summary>A full emergency department at noon means requests for the wards in the afternoon.</summary>
internal static class UpstreamDemand
{
    /// <summary>
    /// As each hour begins, the rate at which those in other units will ask for a bed in one. Each patient who has not asked yet
    /// counts for the rate at which their unit's and class's patients have.
    /// </summary>
    public static double[] Of(string unit, IReadOnlyList<SiteStay> stays, LocalHours hours, double now)
    {
        var feeders = stays.Where(stay => stay.RequestedUnit == unit && stay.Unit != unit).Select(stay => stay.Unit).ToHashSet();
        if (feeders.Count == 0)
            return [];

        var start = LocalHours.UnixHours(hours.Start);
        var changes = new double[(int)now + 2];
        foreach (var group in stays.Where(stay => feeders.Contains(stay.Unit)).GroupBy(stay => (stay.Unit, stay.Span.Class)))
        {
            var hoursThere = group.Sum(stay => Math.Max(0, Math.Min(stay.RequestHour, start + now) - stay.Span.Arrival));
            var rate = group.Count(stay => stay.RequestedUnit == unit) / Math.Max(1, hoursThere);
            foreach (var stay in group)
            {
                changes[NextWholeHour(stay.Span.Arrival)] += rate;
                changes[NextWholeHour(stay.RequestHour)] -= rate;
            }
        }

        for (var hour = 1; hour < changes.Length; hour++)
            changes[hour] += changes[hour - 1];

        return changes[..^1];

        int NextWholeHour(double unixHour) => (int)Math.Clamp(Math.Ceiling(unixHour - start), 0, changes.Length - 1);
    }
}

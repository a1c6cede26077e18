using Hospital.Policies.Sites;
using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Forecasting.Stays;
using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>A unit's stays, in hours from the one in which the first began.</summary>
/// <param name="Hours">The scale.</param>
/// <param name="Stays">By arrival.</param>
internal sealed record StayHistory(LocalHours Hours, StaySpan[] Stays)
{
    /// <summary>As each hour begins: the beds that those in other units can be expected to ask for here. Empty if not known.</summary>
    public double[] Upstream { get; init; } = [];

    /// <param name="site">For its zone and holidays.</param>
    /// <param name="stays">In <see cref="LocalHours.UnixHours"/>.</param>
    /// <param name="latestStart">The scale starts by then even if no stay does.</param>
    public static StayHistory Of(Site site, IEnumerable<StaySpan> stays, Instant latestStart)
    {
        var byArrival = stays.OrderBy(stay => stay.Arrival).ThenBy(stay => stay.End).ToArray();
        var firstArrival = byArrival is [var first, ..] ? LocalHours.FromUnixHours(first.Arrival) : latestStart;
        var hours = new LocalHours(Instant.Min(firstArrival, latestStart), site.Zone, site.Holidays);
        var start = LocalHours.UnixHours(hours.Start);
        return new StayHistory(hours, Array.ConvertAll(byArrival, stay => stay.CountedFrom(start)));
    }
}

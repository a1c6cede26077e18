using Hospital.Policies.Sites;
using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Forecasting.Stays;
using NodaTime;

namespace Hospital.Training.Forecasting;

/// <summary>A unit's stays, in hours from the start of its history.</summary>
/// <param name="Hours">The scale.</param>
/// <param name="Stays">By arrival. Those who were there already came before hour 0.</param>
internal sealed record StayHistory(LocalHours Hours, StaySpan[] Stays)
{
    /// <summary>As each hour begins: the beds that those in other units can be expected to ask for here. Empty if not known.</summary>
    public double[] Upstream { get; init; } = [];

    /// <param name="site">For its zone and holidays.</param>
    /// <param name="stays">In <see cref="LocalHours.UnixHours"/>.</param>
    /// <param name="firstForecast">The start is found from what was known by then.</param>
    public static StayHistory Of(Site site, IEnumerable<StaySpan> stays, Instant firstForecast)
    {
        var byArrival = stays.OrderBy(stay => stay.Arrival).ToArray();
        var found = HistoryStart.Find(byArrival, LocalHours.UnixHours(firstForecast));
        var from = found is null ? firstForecast : Instant.Min(LocalHours.FromUnixHours(found.Value), firstForecast);
        var hours = new LocalHours(from, site.Zone, site.Holidays);

        var start = LocalHours.UnixHours(hours.Start);
        return new StayHistory(hours, [.. byArrival.Where(stay => stay.End >= start).Select(stay => stay.CountedFrom(start))]);
    }
}

using Hospital.DecisionEngine.Worker;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Host.Board;

/// <summary>Whether a unit's feed has been quiet for so long that its advice should not be trusted.</summary>
/// <param name="Unit">Its id.</param>
/// <param name="LastEventAt">Null if nothing has come.</param>
/// <param name="Allowed">How long it may be quiet.</param>
/// <param name="Silent">It has been quiet for longer, or the whole site has been for longer than its busiest unit may.</param>
internal sealed record FeedStaleness(string Unit, Instant? LastEventAt, Duration Allowed, bool Silent)
{
    private const double LeastMinutes = 30;
    private const double MinutesWithoutModel = 60;
    private const double MostMinutes = 48 * 60;

    public static List<FeedStaleness> Of(Site site, IReadOnlyList<UnitMetrics> pulses, Instant now)
    {
        var units = site.Units.Select(unit =>
            (unit.Id, Last: pulses.FirstOrDefault(pulse => pulse.Unit == unit.Id)?.LastEventAt, Allowed: AllowedFor(site, unit, now)))
                .ToList();
        var dead = !(now - units.Max(unit => unit.Last) <= units.Min(unit => unit.Allowed));
        return units.ConvertAll(unit => new FeedStaleness(unit.Id, unit.Last, unit.Allowed, dead || !(now - unit.Last <= unit.Allowed)));
    }

    /// <summary>The gap that a working feed passes once in a thousand, at this hour's rate and two events for each patient.</summary>
    private static Duration AllowedFor(Site site, Unit unit, Instant now)
    {
        var hour = (int)HourlyProfile.HourOfWeek(now, site.Zone);
        var eventsPerMinute = 2 * unit.Classes.Sum(c => c.Arrivals?[hour] ?? 0) / 60;
        return Duration.FromMinutes(site.SilentAfterMinutes ?? (unit.Classes.All(c => c.Arrivals is null)
            ? MinutesWithoutModel
            : Math.Round(Math.Clamp(Math.Log(1000) / eventsPerMinute, LeastMinutes, MostMinutes))));
    }
}

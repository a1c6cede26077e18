using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Worker;

/// <summary>Whether a unit's feed has been quiet for so long that its advice should not be trusted.</summary>
/// <param name="Unit">Its id.</param>
/// <param name="LastEventAt">Null if nothing has come.</param>
/// <param name="Allowed">How long it may be quiet.</param>
/// <param name="Silent">It has been quiet for longer, or the whole site has been for longer than its busiest unit may.</param>
internal sealed record FeedStaleness(string Unit, Instant? LastEventAt, Duration Allowed, bool Silent)
{
    private const double MinAllowedMinutes = 30;
    private const double MaxAllowedMinutes = 48 * 60;
    private const double AllowedMinutesWithoutModel = 60;

    /// <summary>At the least, a patient comes and goes.</summary>
    private const double EventsPerPatient = 2;

    /// <summary>A working feed passes the allowed gap once in so many gaps.</summary>
    private const double GapsPerFalseAlarm = 1000;

    /// <summary>One for each of the site's units, in listed order.</summary>
    public static List<FeedStaleness> Of(Site site, IReadOnlyList<UnitMetrics> metrics, Instant now)
    {
        var feeds = site.Units.Select(unit => OfUnitAlone(site, unit, metrics, now)).ToList();

        var lastEventOfSite = feeds.Max(feed => feed.LastEventAt);
        var shortestAllowed = feeds.Min(feed => feed.Allowed);
        if (IsSilent(lastEventOfSite, shortestAllowed, now))
            return feeds.ConvertAll(feed => feed with { Silent = true });

        return feeds;
    }

    private static FeedStaleness OfUnitAlone(Site site, Unit unit, IReadOnlyList<UnitMetrics> metrics, Instant now)
    {
        var lastEventAt = metrics.FirstOrDefault(measured => measured.Unit == unit.Id)?.LastEventAt;
        var allowed = Duration.FromMinutes(site.SilentAfterMinutes ?? AllowedMinutesByModel(site, unit, now));
        return new FeedStaleness(unit.Id, lastEventAt, allowed, IsSilent(lastEventAt, allowed, now));
    }

    private static bool IsSilent(Instant? lastEventAt, Duration allowed, Instant now) =>
        lastEventAt is null || now - lastEventAt.Value > allowed;

    /// <summary>Takes the gaps between events to be exponential, at this hour's rate of arrivals.</summary>
    private static double AllowedMinutesByModel(Site site, Unit unit, Instant now)
    {
        if (unit.Classes.All(patientClass => patientClass.Arrivals is null))
            return AllowedMinutesWithoutModel;

        var hour = (int)HourlyProfile.HourOfWeek(now, site.Zone);
        var arrivalsPerHour = unit.Classes.Sum(patientClass => patientClass.Arrivals?[hour] ?? 0);
        var eventsPerMinute = EventsPerPatient * arrivalsPerHour / NodaConstants.MinutesPerHour;
        var rareGapMinutes = Math.Log(GapsPerFalseAlarm) / eventsPerMinute;
        return Math.Round(Math.Clamp(rareGapMinutes, MinAllowedMinutes, MaxAllowedMinutes));
    }
}

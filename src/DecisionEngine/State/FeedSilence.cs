using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>How long a feed may go without an event. The board and the mark on decisions both go by it.</summary>
internal static class FeedSilence
{
    private const double MinAllowedMinutes = 30;
    private const double MaxAllowedMinutes = 48 * 60;
    private const double AllowedMinutesWithoutModel = 60;

    /// <summary>At the least, a patient comes and goes.</summary>
    private const double EventsPerPatient = 2;

    /// <summary>A working feed passes the allowed gap once in so many gaps.</summary>
    private const double GapsPerFalseAlarm = 1000;

    public static Duration Allowed(Site site, Unit unit, Instant now) =>
        Duration.FromMinutes(site.SilentAfterMinutes ?? AllowedMinutesByModel(site, unit, now));

    public static bool OfUnit(Site site, Unit unit, Instant lastEventAt, Instant now) =>
        MayBeTooLong(site, now - lastEventAt) && now - lastEventAt > Allowed(site, unit, now);

    /// <summary>A whole site may be quiet only for as long as its busiest unit may.</summary>
    public static bool OfSite(Site site, Instant lastEventAt, Instant now)
    {
        foreach (var unit in site.Units)
        {
            if (OfUnit(site, unit, lastEventAt, now))
                return true;
        }

        return false;
    }

    // Spares nearly every event a look at the model.
    private static bool MayBeTooLong(Site site, Duration gap) => gap.TotalMinutes > (site.SilentAfterMinutes ?? MinAllowedMinutes);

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

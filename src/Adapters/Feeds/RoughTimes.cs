using NodaTime;

namespace Hospital.Adapters.Feeds;

/// <summary>Makes a time of a date that has none.</summary>
internal static class RoughTimes
{
    /// <summary>The moment of a day that is nearest to another. Midnight would add up to a day to a patient's wait.</summary>
    public static Instant NearestWithinDay(Instant startOfDay, Instant near)
    {
        var lastMinute = startOfDay + Duration.FromDays(1) - Duration.FromMinutes(1);
        return Instant.Min(Instant.Max(near, startOfDay), lastMinute);
    }
}

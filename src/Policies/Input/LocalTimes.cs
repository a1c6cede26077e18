using NodaTime;

namespace Hospital.Policies.Input;

/// <summary>The two moments that a local time can mean on the night when clocks go back.</summary>
internal static class LocalTimes
{
    /// <summary>The later moment at which clocks show the same time; null if there is none.</summary>
    public static Instant? SecondPass(Instant first, DateTimeZone zone)
    {
        var passes = zone.MapLocal(first.InZone(zone).LocalDateTime);
        if (passes.Count < 2)
            return null;

        var second = passes.Last().ToInstant();
        return second > first ? second : null;
    }

    /// <summary>Of the moments at which clocks show the same time as at <paramref name="first"/>, the one nearest to now.</summary>
    public static Instant NearestPass(Instant first, DateTimeZone zone, Instant now)
    {
        if (SecondPass(first, zone) is not { } second)
            return first;

        var midpoint = first + ((second - first) / 2);
        return now > midpoint ? second : first;
    }
}

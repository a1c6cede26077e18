using System.Collections.Immutable;
using NodaTime;

namespace Hospital.Policies.Sites;

/// <summary>A figure that is constant, or repeats each day or week of local time.</summary>
/// <param name="Values">1 value, 24 from midnight, or 168 from Monday.</param>
internal sealed record HourlyProfile(ImmutableArray<double> Values)
{
    public const int Week = 168;

    public double Mean => Values.Average();

    /// <summary>The figure in an hour counted from Monday 00:00; any hour, before or after that week too.</summary>
    public double this[int hour] => Values[((hour % Values.Length) + Values.Length) % Values.Length];

    public static bool IsPeriod(int hours) => hours is 1 or 24 or Week;

    /// <summary>Hours on the local clock since Monday 00:00.</summary>
    public static double HourOfWeek(Instant moment, DateTimeZone zone)
    {
        const int UnixEpochHour = 3 * 24;
        var seconds = moment.ToUnixTimeSeconds() + zone.GetUtcOffset(moment).Seconds;
        return ((((seconds / 3600.0) + UnixEpochHour) % Week) + Week) % Week;
    }
}

using System.Collections.Immutable;
using NodaTime;

namespace Hospital.Policies.Sites;

/// <summary>A figure that is constant, or repeats each day or week of local time.</summary>
/// <param name="Values">1 value, 24 from midnight, or 168 from Monday.</param>
internal sealed record HourlyProfile(ImmutableArray<double> Values)
{
    /// <summary>In hours.</summary>
    public const int HoursPerWeek = NodaConstants.HoursPerWeek;

    /// <summary>Every zone's hours begin on a quarter of a UTC hour, so an hourly figure can change only this often.</summary>
    public const int HourStartStepMinutes = 15;

    // 1 January 1970 was a Thursday.
    private const int UnixEpochHourOfWeek = 3 * NodaConstants.HoursPerDay;

    public double Mean => Values.Average();

    /// <summary>The figure in an hour counted from Monday 00:00; any hour, before or after that week too.</summary>
    public double this[int hour] => Values[((hour % Values.Length) + Values.Length) % Values.Length];

    /// <summary>The mean over the clock hours that a stretch of time touches.</summary>
    public double MeanOver(double startHourOfWeek, double hours)
    {
        var first = (int)startHourOfWeek;
        var count = Math.Max(1, (int)Math.Ceiling(startHourOfWeek + hours) - first);
        return Enumerable.Range(first, count).Average(hour => this[hour]);
    }

    /// <summary>A week's 168 values, as one or as 24 if they repeat so.</summary>
    public static HourlyProfile Shortest(IReadOnlyList<double> week)
    {
        int[] periods = [1, NodaConstants.HoursPerDay, HoursPerWeek];
        var shortest = periods.First(period => Enumerable.Range(0, week.Count).All(hour => week[hour] == week[hour % period]));
        return new HourlyProfile([.. week.Take(shortest)]);
    }

    /// <summary>Whether a profile can have this many values.</summary>
    public static bool IsPeriod(int hours) => hours is 1 or NodaConstants.HoursPerDay or HoursPerWeek;

    /// <summary>Hours on the local clock since Monday 00:00.</summary>
    public static double HourOfWeek(Instant moment, DateTimeZone zone)
    {
        double localSeconds = moment.ToUnixTimeSeconds() + zone.GetUtcOffset(moment).Seconds;
        var hours = (localSeconds / NodaConstants.SecondsPerHour) + UnixEpochHourOfWeek;

        // The first remainder is negative before 1970.
        return ((hours % HoursPerWeek) + HoursPerWeek) % HoursPerWeek;
    }
}

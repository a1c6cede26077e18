using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Converts between instants and the planner's scale, which for a real unit is hours since 1970.</summary>
internal static class PlanningClock
{
    public static double ToHours(Instant moment) => (double)moment.ToUnixTimeTicks() / NodaConstants.TicksPerHour;

    /// <summary>To the millisecond, which undoes the rounding of the hours. Infinity is <see cref="Instant.MaxValue"/>.</summary>
    public static Instant ToInstant(double hours)
    {
        var milliseconds = Math.Round(hours * NodaConstants.MillisecondsPerHour);
        return milliseconds < Instant.MaxValue.ToUnixTimeMilliseconds()
            ? Instant.FromUnixTimeMilliseconds((long)milliseconds)
            : Instant.MaxValue;
    }

    public static PlanningTime TimeAt(Instant now, Unit unit, double chance) =>
        new(ToHours(now), HourlyProfile.HourOfWeek(now, unit.Shifts.Zone), chance);
}

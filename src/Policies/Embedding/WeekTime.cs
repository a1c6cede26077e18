using NodaTime;

namespace Hospital;

/// <summary>The planner's hours since Monday 00:00, as a day and a time to the second.</summary>
internal readonly record struct WeekTime(IsoDayOfWeek Day, LocalTime Time)
{
    public static WeekTime Of(double hoursIntoWeek)
    {
        var seconds = (long)Math.Round(hoursIntoWeek * NodaConstants.SecondsPerHour) % NodaConstants.SecondsPerWeek;
        var day = IsoDayOfWeek.Monday + (int)(seconds / NodaConstants.SecondsPerDay);
        return new WeekTime(day, LocalTime.Midnight.PlusSeconds(seconds));
    }
}

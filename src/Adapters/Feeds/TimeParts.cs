using Hospital.Policies.Input;
using NodaTime;

namespace Hospital.Adapters.Feeds;

/// <summary>Makes dates and offsets from numbers that a feed wrote, and that may be out of range.</summary>
internal static class TimeParts
{
    /// <summary>Null for a day that does not exist, or is outside the years that an event may have.</summary>
    public static LocalDate? ToDate(int year, int month, int day)
    {
        if (year is < IsoTime.FirstYear or > IsoTime.LastYear || month is < 1 or > 12)
            return null;
        if (day < 1 || day > CalendarSystem.Iso.GetDaysInMonth(year, month))
            return null;

        return new LocalDate(year, month, day);
    }

    /// <summary>Null beyond 18 hours from UTC.</summary>
    public static Offset? ToOffset(char sign, int hours, int minutes)
    {
        var seconds = (hours * NodaConstants.SecondsPerHour) + (minutes * NodaConstants.SecondsPerMinute);
        if (seconds > Offset.MaxValue.Seconds)
            return null;

        return Offset.FromSeconds(sign == '-' ? -seconds : seconds);
    }
}

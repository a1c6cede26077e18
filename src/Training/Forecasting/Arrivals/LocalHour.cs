using NodaTime;

namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>Where an hour falls in the local calendar.</summary>
/// <param name="Day">Counted from the first day of the history.</param>
/// <param name="HourOfDay">From 0.</param>
/// <param name="Weekday">0 for Monday. A listed holiday counts as a Sunday, which it is more like than its own weekday.</param>
/// <param name="Date">Its month and day, as a day of a leap year from 0.</param>
/// <param name="Holiday">By the site's list.</param>
internal readonly record struct LocalHour(int Day, int HourOfDay, int Weekday, int Date, HolidayPart Holiday)
{
    public const int Saturday = 5;
    public const int Sunday = 6;
    public const int DatesInYear = 366;

    private const int LeapYear = 2000;

    public int HourOfWeek => (Weekday * NodaConstants.HoursPerDay) + HourOfDay;

    public bool IsWeekend => Weekday >= Saturday;

    public static int DateOf(int month, int day) => new LocalDate(LeapYear, month, day).DayOfYear - 1;
}

internal enum HolidayPart
{
    None,
    Holiday,

    /// <summary>The day after one, to which patients put off coming.</summary>
    DayAfter,
}

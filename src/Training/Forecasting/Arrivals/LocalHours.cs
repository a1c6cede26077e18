using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>Numbers the whole local hours from a start. It is for one thread at a time.</summary>
internal sealed class LocalHours
{
    private readonly DateTimeZone _zone;
    private readonly Holidays _holidays;
    private readonly LocalDate _firstDay;
    private readonly List<LocalHour> _hours = [];

    /// <param name="from">A moment in hour 0.</param>
    /// <param name="zone">The site's.</param>
    /// <param name="holidays">The site's.</param>
    public LocalHours(Instant from, DateTimeZone zone, Holidays holidays)
    {
        _zone = zone;
        _holidays = holidays;

        var local = from.InZone(zone);
        _firstDay = local.Date;
        Start = from - Duration.FromNanoseconds(local.NanosecondOfDay % NodaConstants.NanosecondsPerHour);
    }

    /// <summary>When hour 0 begins.</summary>
    public Instant Start { get; }

    public LocalHour this[int hour]
    {
        get
        {
            while (_hours.Count <= hour)
                _hours.Add(Locate(_hours.Count));

            return _hours[hour];
        }
    }

    /// <summary>Hours since 1970, in which a history is kept before its start is known.</summary>
    public static double UnixHours(Instant moment)
    {
        var (hours, ticks) = Math.DivRem(moment.ToUnixTimeTicks(), NodaConstants.TicksPerHour);
        return hours + ((double)ticks / NodaConstants.TicksPerHour);
    }

    /// <summary>To the millisecond.</summary>
    public static Instant FromUnixHours(double hours) =>
        Instant.FromUnixTimeMilliseconds((long)Math.Round(hours * NodaConstants.MillisecondsPerHour));

    public double HoursTo(Instant moment) => UnixHours(moment) - UnixHours(Start);

    public Instant At(int hour) => Start + Duration.FromHours(hour);

    private LocalHour Locate(int hour)
    {
        var local = At(hour).InZone(_zone);
        var holiday = HolidayOn(local.Date);
        var weekday = holiday == HolidayPart.Holiday ? LocalHour.Sunday : local.DayOfWeek - IsoDayOfWeek.Monday;
        var day = Period.DaysBetween(_firstDay, local.Date);
        return new LocalHour(day, local.Hour, weekday, LocalHour.DateOf(local.Month, local.Day), holiday);
    }

    private HolidayPart HolidayOn(LocalDate date)
    {
        if (_holidays.Contains(date))
            return HolidayPart.Holiday;

        return _holidays.Contains(date.PlusDays(-1)) ? HolidayPart.DayAfter : HolidayPart.None;
    }
}

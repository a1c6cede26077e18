using static NodaTime.NodaConstants;

namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>How busy an hour is for its place in the day, the week and the year, as a product of effects and up to a scale.</summary>
internal sealed class ArrivalCalendar
{
    private const double LongMemoryDays = 730;
    private const double ShortMemoryDays = 60;
    private const int WeeksInYear = (LocalHour.DatesInYear / DaysPerWeek) + 1;

    private static readonly Pattern TimeOfDay = new(HoursPerDay, hour => hour.HourOfDay);
    private static readonly Pattern Weekday = new(DaysPerWeek, hour => hour.Weekday);
    private static readonly Pattern WeekendHours = new(2 * HoursPerDay, hour => HourOfRow(hour.IsWeekend ? 1 : 0, hour));
    private static readonly Pattern HourOfWeek = new(HoursPerWeek, hour => hour.HourOfWeek);
    private static readonly Pattern HolidayHours = new(2 * HoursPerDay, hour => HourOfRow(hour.Holiday - HolidayPart.Holiday, hour));

    /// <summary>Summer's evenings are later, and a feed that is in UTC moves by an hour with the clocks.</summary>
    private static readonly Pattern HoursOfSeason = new(WeeksInYear * HoursPerDay, hour => HourOfRow(hour.Date / DaysPerWeek, hour));

    /// <summary>Each is fitted to what those before it leave. The broad come first, so that a short history gets only those.</summary>
    private static readonly Pattern[] Patterns =
    [
        TimeOfDay with { HourWidth = 1 },
        TimeOfDay,
        Weekday,
        WeekendHours with { HourWidth = 1.5 },
        HourOfWeek with { HourWidth = 2 },
        HourOfWeek,
        HolidayHours with { HourWidth = 3 },
        HoursOfSeason with { HourWidth = 1.2, RowWidth = 4 },
        TimeOfDay with { HourWidth = 1, MemoryDays = ShortMemoryDays },
        Weekday with { MemoryDays = ShortMemoryDays },
    ];

    private readonly List<CalendarEffect> _effects = [];
    private readonly Season _season;

    public ArrivalCalendar(CountedHours past)
    {
        foreach (var pattern in Patterns)
            Add(pattern.Fit(past), past);

        past.FitLevels();
        var dates = SpecialDates.Find(past);
        Add(dates, past);
        Add(SpecialDates.FitHours(dates, past, hourWidth: 2), past);
        Add(SpecialDates.FitHours(dates, past, hourWidth: 0.8), past);
        _season = new Season(past.DaysWithoutLevel());
    }

    public double At(LocalHour hour)
    {
        var rate = _season.On(hour.Day);
        foreach (var effect in _effects)
            rate *= effect.At(hour);

        return rate;
    }

    /// <summary>Below 0 for a row below 0.</summary>
    private static int HourOfRow(int row, LocalHour hour) => (row * HoursPerDay) + hour.HourOfDay;

    private void Add(CalendarEffect effect, CountedHours past)
    {
        _effects.Add(effect);
        past.Expect(effect);
    }

    /// <summary>A way to sort hours into kinds, in rows of 24 where it goes by the hour.</summary>
    private sealed record Pattern(int Cells, Func<LocalHour, int> CellOf)
    {
        /// <summary>How far a kind pools with the hours next to it.</summary>
        public double HourWidth { get; init; }

        /// <summary>How far it pools with the same hour in the rows next to it.</summary>
        public double RowWidth { get; init; }

        public double MemoryDays { get; init; } = LongMemoryDays;

        public CalendarEffect Fit(CountedHours past)
        {
            var tallies = past.TallyBy(Cells, CellOf, MemoryDays);
            var overHours = Smoothing.RoundCircle(tallies, HourWidth);
            var overRows = Smoothing.RoundCircle(overHours, RowWidth, step: HoursPerDay);
            return new CalendarEffect(CellOf, Shrinkage.Ratios(overRows));
        }
    }
}

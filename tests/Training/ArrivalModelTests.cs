using Hospital.Policies.Sites;
using Hospital.Training.Forecasting.Arrivals;
using MathNet.Numerics.Distributions;
using NodaTime;

namespace Hospital.Tests.Training;

/// <summary>Each draws counts from a known rate, and holds the forecast to that rate.</summary>
public sealed class ArrivalModelTests
{
    private static readonly LocalDate Monday = new(2022, 1, 3);

    [Fact]
    public void It_foresees_Christmas_and_New_Years_night_but_does_not_expect_a_blizzard_again()
    {
        static double Factor(LocalDateTime time) => (time.Year, time.Month, time.Day, time.Hour) switch
        {
            (_, 12, 25, _) => 0.6,
            (_, 1, 1, < 6) => 3,
            (2023, 1, 10, _) => 0.4,
            _ => 1,
        };
        var unit = new Drawn(time => Usual(time) * Factor(time));

        Assert.Equal(1, unit.ForecastOverTruth(new LocalDate(2023, 12, 25)), tolerance: 0.12);
        Assert.Equal(1, unit.ForecastOverTruth(new LocalDate(2024, 1, 10)), tolerance: 0.05);

        // One night is some 80 patients, and is only partly believed. So this is after two.
        Assert.Equal(1, unit.ForecastOverTruth(new LocalDate(2025, 1, 1), hours: 5), tolerance: 0.3);
        Assert.Equal(1, unit.Model.InHour(unit.Model.Hours + 23) / Usual(new LocalDateTime(2025, 1, 1, 23, 0)), tolerance: 0.25);
    }

    [Fact]
    public void It_foresees_a_season_before_any_sign_of_it()
    {
        var unit = new Drawn(time => Usual(time) * (time.Month is 2 or 3 ? 1.4 : 1));

        // Made on 25 January, for the second half of February.
        var share = unit.ForecastOverTruth(new LocalDate(2024, 2, 14), hours: 168, daysAhead: 20);

        Assert.Equal(1, share, tolerance: 0.1);
    }

    [Fact]
    public void A_listed_holiday_is_like_the_others_though_its_date_is_new()
    {
        LocalDate[] listed = [Monday.PlusWeeks(3), Monday.PlusWeeks(7), Monday.PlusWeeks(12), Monday.PlusWeeks(15)];
        double Rate(LocalDateTime time) => Usual(time) * (listed.Contains(time.Date) ? 0.5 : 1);

        Assert.Equal(1, new Drawn(Rate, new Holidays([.. listed], [])).ForecastOverTruth(listed[^1]), tolerance: 0.15);
        Assert.InRange(new Drawn(Rate).ForecastOverTruth(listed[^1]), 1.6, 2.2);
    }

    [Fact]
    public void It_follows_a_surge_within_days()
    {
        var start = Monday.PlusWeeks(20);
        var unit = new Drawn(time => Usual(time) * (time.Date >= start ? 1.4 : 1));

        Assert.Equal(1, unit.ForecastOverTruth(start.PlusDays(3)), tolerance: 0.1);
    }

    [Fact]
    public void The_day_keeps_its_shape_when_the_clocks_change()
    {
        var unit = new Drawn(time => time.Hour == 0 ? 40 : 2, zone: DateTimeZoneProviders.Tzdb["America/New_York"]);

        Assert.Equal(1, unit.ForecastOverTruth(new LocalDate(2022, 3, 14), hours: 1), tolerance: 0.1);
    }

    [Fact]
    public void A_gap_in_the_history_is_not_taken_for_a_quiet_time()
    {
        var gap = new DateInterval(Monday.PlusWeeks(8), Monday.PlusWeeks(10).PlusDays(-1));
        var unit = new Drawn(time => gap.Contains(time.Date) ? 0 : Usual(time));

        unit.LearnUntil(gap.End);
        Assert.Equal(13 * 24, unit.Model.Counts.HoursOfSuspectSilence, tolerance: 1.0);
        Assert.Equal(1, unit.ForecastOverTruth(gap.End.PlusDays(1)), tolerance: 0.06);
        Assert.Equal(1, unit.ForecastOverTruth(gap.End.PlusDays(8)), tolerance: 0.06);
        Assert.Equal(14 * 24, unit.Model.Counts.HoursInGaps, tolerance: 2.0);
    }

    [Fact]
    public void A_unit_that_has_all_but_closed_is_not_taken_for_one_gap_after_another()
    {
        var unit = new Drawn(time => time.Date < Monday.PlusWeeks(4) ? Usual(time) : 0.02);

        Assert.InRange(unit.Forecast(Monday.PlusWeeks(10), hours: 24, daysAhead: 0), 0.1, 2);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void Closing_at_weekends_is_learnt_and_is_no_gap(int fromWeek)
    {
        var unit = new Drawn(time => time.DayOfWeek >= IsoDayOfWeek.Saturday && time.Date >= Monday.PlusWeeks(fromWeek) ? 0 : Usual(time));
        var saturday = Monday.PlusWeeks(30).PlusDays(5);

        Assert.InRange(unit.Forecast(saturday, hours: 48, daysAhead: 0), 0, 0.1 * 48 * 12);
        Assert.Equal(1, unit.ForecastOverTruth(saturday.PlusDays(4)), tolerance: 0.15);
        Assert.InRange(unit.Model.Counts.HoursInGaps, 0, 50);
    }

    private static double Usual(LocalDateTime time) => 12 * (1 - (0.6 * Math.Cos(Math.PI * (time.Hour - 3) / 12)));

    private sealed class Drawn
    {
        private readonly Random _random = new(1);
        private readonly Func<LocalDateTime, double> _rate;
        private readonly DateTimeZone _zone;
        private readonly LocalHours _hours;

        public Drawn(Func<LocalDateTime, double> rate, Holidays? holidays = null, DateTimeZone? zone = null)
        {
            _rate = rate;
            _zone = zone ?? DateTimeZone.Utc;
            _hours = new LocalHours(_zone.AtStartOfDay(Monday).ToInstant(), _zone, holidays ?? Holidays.None);
            Model = new ArrivalModel(_hours);
        }

        public ArrivalModel Model { get; }

        public void LearnUntil(LocalDate day)
        {
            for (var end = FirstHourOf(day); Model.Hours < end;)
                Model.Learn(RateIn(Model.Hours) > 0 ? Poisson.Sample(_random, RateIn(Model.Hours)) : 0);
        }

        public double Forecast(LocalDate day, int hours, int daysAhead)
        {
            LearnUntil(day.PlusDays(-daysAhead));
            return Model.After(FirstHourOf(day), hours).Sum();
        }

        public double ForecastOverTruth(LocalDate day, int hours = 24, int daysAhead = 0) =>
            Forecast(day, hours, daysAhead) / Enumerable.Range(FirstHourOf(day), hours).Sum(RateIn);

        private int FirstHourOf(LocalDate day) => (int)_hours.HoursTo(_zone.AtStartOfDay(day).ToInstant());

        private double RateIn(int hour) => _rate(_hours.At(hour).InZone(_zone).LocalDateTime);
    }
}

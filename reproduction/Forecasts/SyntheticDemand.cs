using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting.Arrivals;
using Hospital.Training.Forecasting.Stays;
using MathNet.Numerics.Distributions;
using NodaTime;
using static NodaTime.NodaConstants;

namespace Hospital.Reproduction.Forecasts;

/// <summary>A made-up unit whose true arrival rate is known at every hour. It shares no code with the forecaster.</summary>
internal sealed record SyntheticDemand(string Name, double PerHour)
{
    public static readonly Instant Start = Instant.FromUtc(2021, 1, 4, 0, 0);

    public int Days { get; init; } = 5 * 365;

    public double GrowthPerYear { get; init; }

    /// <summary>How much busier January is than the mean, as a share.</summary>
    public double Winter { get; init; }

    /// <summary>The year's end, the school holidays and three Mondays are unlike other days, and summer's evenings are later.</summary>
    public bool HasHolidays { get; init; }

    /// <summary>The site file lists the Mondays and has the local zone. Without, its times are in UTC.</summary>
    public bool SiteKnowsCalendar { get; init; } = true;

    /// <summary>The standard deviation of swings that no calendar foretells, as a log ratio. Half last days, and half weeks.</summary>
    public double Weather { get; init; }

    /// <summary>Any other change, by the day.</summary>
    public Func<int, double> FactorOnDay { get; init; } = _ => 1;

    /// <summary>Most come on weekday afternoons, stay for days and go home after lunch.</summary>
    public bool IsWard { get; init; }

    private DateTimeZone Zone => HasHolidays ? DateTimeZoneProviders.Tzdb["Europe/London"] : DateTimeZone.Utc;

    public Site Site()
    {
        var dates = Enumerable.Range(0, Days).Select(Start.InUtc().Date.PlusDays).Where(IsHolidayMonday);
        var holidays = string.Join(',', dates.Select(date => $"\"{date:uuuu-MM-dd}\""));
        var calendar = SiteKnowsCalendar ? $"\"timeZone\": \"{Zone.Id}\", \"holidays\": [{holidays}]," : "";
        return SiteReader.Read($$"""{"site": "synthetic", {{calendar}} "units": [{"id": "unit"}]}""", Name);
    }

    public DrawnDemand Draw(int seed)
    {
        var random = new Random(seed);
        var rates = new double[Days * HoursPerDay];
        var counts = new int[rates.Length];
        var stays = new List<StaySpan>();
        var ofDays = new Swing(hours: 60, Weather / Math.Sqrt(2), random);
        var ofWeeks = new Swing(hours: 600, Weather / Math.Sqrt(2), random);
        var slowness = new Swing(hours: 18, IsWard ? 0 : 2 * Weather, random);
        for (var hour = 0; hour < rates.Length; hour++)
        {
            var local = (Start + Duration.FromHours(hour)).InZone(Zone).LocalDateTime;
            rates[hour] = CalendarRate(hour / HoursPerDay, local) * ofDays.Next() * ofWeeks.Next();
            counts[hour] = rates[hour] > 0 ? Poisson.Sample(random, rates[hour]) : 0;

            var stayFactor = slowness.Next();
            for (var patient = 0; patient < counts[hour]; patient++)
                stays.Add(DrawStay(LocalHours.UnixHours(Start) + hour + random.NextDouble(), stayFactor, random));
        }

        return new DrawnDemand(rates, counts, stays);
    }

    private static double Bell(double distance, double width) => Math.Exp(-0.5 * Math.Pow(distance / width, 2));

    private static double EmergencyHours(double hour, bool isWeekend) =>
        0.35 + Bell(hour - 11, 2.5) + (0.85 * Bell(hour - 18, 3.5)) + (isWeekend ? 0.25 * Bell(hour - 1, 2) : 0);

    private static double WardHours(double hour, bool isWeekend) => 0.3 + ((isWeekend ? 0.6 : 2.6) * Bell(hour - 15, 3));

    private static double YearEnd(LocalDateTime local) => (local.Month, local.Day, local.Hour) switch
    {
        (12, 24, _) => 0.85,
        (12, 25, _) => 0.65,
        (12, 27, _) => 1.15,
        (1, 1, < 7) => 2.2,
        _ => 1,
    };

    private bool IsHolidayMonday(LocalDate date) =>
        HasHolidays && date is { DayOfWeek: IsoDayOfWeek.Monday } and ({ Month: 5, Day: <= 7 } or { Month: 5 or 8, Day: >= 25 });

    private double CalendarRate(int day, LocalDateTime local)
    {
        var winter = Math.Cos(2 * Math.PI * (local.DayOfYear - 15) / 365.25);
        var isWeekend = local.DayOfWeek >= IsoDayOfWeek.Saturday || IsHolidayMonday(local.Date);
        var shape = IsWard ? WardHours(local.Hour, isWeekend) : EmergencyHours(local.Hour, isWeekend);
        var monday = local.DayOfWeek == IsoDayOfWeek.Monday && !isWeekend ? 1.12 : 1;
        var rate = PerHour * shape * monday * Math.Pow(1 + GrowthPerYear, day / 365.25) * (1 + (Winter * winter)) * FactorOnDay(day);
        if (!HasHolidays)
            return rate;

        var schoolsOut = local.DayOfYear is >= 202 and < 244 ? 0.94 : 1;
        var lightEvenings = 1 - (0.08 * winter * Bell(local.Hour - 21, 2));
        return rate * schoolsOut * lightEvenings * YearEnd(local);
    }

    private StaySpan DrawStay(double arrival, double factor, Random random)
    {
        if (!IsWard)
            return new StaySpan(arrival, arrival + (factor * LogNormal.Sample(random, mu: 1.1, sigma: 0.6)));

        var lastDay = Math.Floor(arrival / HoursPerDay) + Math.Ceiling(LogNormal.Sample(random, mu: 1, sigma: 0.7));
        return new StaySpan(arrival, (lastDay * HoursPerDay) + 12 + (6 * random.NextDouble()));
    }

    /// <summary>A factor whose logarithm wanders about 0, and forgets in so many hours.</summary>
    private sealed class Swing(double hours, double deviation, Random random)
    {
        private double _logarithm;

        public double Next()
        {
            var kept = Math.Exp(-1 / hours);
            _logarithm = (_logarithm * kept) + (deviation * Math.Sqrt(1 - (kept * kept)) * Normal.Sample(random, 0, 1));
            return Math.Exp(_logarithm);
        }
    }
}

/// <param name="Rates">By the hour from <see cref="SyntheticDemand.Start"/>.</param>
/// <param name="Counts">The same.</param>
/// <param name="Stays">In <see cref="LocalHours.UnixHours"/>.</param>
internal sealed record DrawnDemand(double[] Rates, int[] Counts, List<StaySpan> Stays);

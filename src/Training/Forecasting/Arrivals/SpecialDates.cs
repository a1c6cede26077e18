using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>Finds the dates that are unlike the days around them year after year, such as 25 December.</summary>
internal static class SpecialDates
{
    /// <summary>The standard deviation of a special date's effect, as a log ratio.</summary>
    private const double UsualEffect = 0.25;

    private const double ChanceOfAnyDate = 0.02;
    private const double ChanceAtYearEnd = 0.5;

    /// <summary>A date whose effect is less than this is given no hours of its own.</summary>
    private const double MinEffect = 0.03;

    /// <summary>The median of a squared standard normal.</summary>
    private const double MedianSquare = 0.455;

    private static readonly int[] YearEnd =
    [
        LocalHour.DateOf(12, 24),
        LocalHour.DateOf(12, 25),
        LocalHour.DateOf(12, 26),
        LocalHour.DateOf(12, 27),
        LocalHour.DateOf(12, 31),
        LocalHour.DateOf(1, 1),
        LocalHour.DateOf(1, 2),
    ];

    public static CalendarEffect Find(CountedHours past)
    {
        var days = past.TallyBy(past.Days, hour => hour.Day);
        var overdispersion = Overdispersion(days);
        var ratios = Enumerable.Repeat(1.0, LocalHour.DatesInYear).ToArray();
        foreach (var date in past.FirstHours.GroupBy(hour => hour.Date, hour => days[hour.Day]))
            ratios[date.Key] = Math.Exp(Effect([.. date], overdispersion, YearEnd.Contains(date.Key)));

        return new CalendarEffect(hour => hour.Date, ratios);
    }

    /// <summary>A special date may have its own hours too, as New Year's night has.</summary>
    public static CalendarEffect FitHours(CalendarEffect dates, CountedHours past, double hourWidth)
    {
        var tallies = past.TallyBy(LocalHour.DatesInYear * HoursPerDay, HourOfYear);
        var ratios = Enumerable.Repeat(1.0, tallies.Length).ToArray();
        foreach (var (date, hours) in tallies.Chunk(HoursPerDay).Index())
        {
            var isSpecial = YearEnd.Contains(date) || Math.Abs(Math.Log(dates.Ratios[date])) > MinEffect;
            if (isSpecial)
                Shrinkage.Ratios(Smoothing.AlongLine(hours, hourWidth)).CopyTo(ratios, date * HoursPerDay);
        }

        return new CalendarEffect(HourOfYear, ratios);
    }

    private static int HourOfYear(LocalHour hour) => (hour.Date * HoursPerDay) + hour.HourOfDay;

    /// <summary>How many times more ordinary days vary than counts must.</summary>
    private static double Overdispersion(Tally[] days)
    {
        var squares = days.Where(day => day.Noise > 0).Select(day => Math.Pow(day.Actual - day.Expected, 2) / day.Noise);
        return Math.Max(1, squares.Median() / MedianSquare);
    }

    /// <summary>The log ratio to expect, weighed by the chance that the date is special at all.</summary>
    private static double Effect(List<Tally> years, double overdispersion, bool isYearEnd)
    {
        // One blizzard makes no holiday, so a date that nothing marks out is judged without its oddest year.
        if (!isYearEnd)
            years.Remove(years.MaxBy(year => Math.Abs(year.LogRatio)));

        var total = years.Aggregate(default(Tally), (sum, year) => sum + year);
        if (total.Expected < 1)
            return 0;

        var noise = overdispersion / total.Expected;
        var signal = UsualEffect * UsualEffect;
        var prior = isYearEnd ? ChanceAtYearEnd : ChanceOfAnyDate;
        var logOdds = Math.Log(prior / (1 - prior))
            + Normal.PDFLn(0, Math.Sqrt(signal + noise), total.LogRatio)
            - Normal.PDFLn(0, Math.Sqrt(noise), total.LogRatio);
        var chance = 1 / (1 + Math.Exp(-logOdds));
        return chance * total.LogRatio * signal / (signal + noise);
    }
}

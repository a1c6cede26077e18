using Hospital.Policies.Input;
using Hospital.Training.Forecasting;

namespace Hospital.Host.Board;

/// <summary>How the last day went beside what had been expected of it, in words.</summary>
/// <param name="Headline">A few words.</param>
/// <param name="Evidence">The numbers behind them.</param>
/// <param name="IsBad">Busier or fuller than chance would often make it.</param>
internal sealed record DayVerdict(string Headline, string Evidence, bool IsBad)
{
    /// <summary>A surge of a few hours is lost in a whole day's total.</summary>
    private const int RecentHours = 6;

    /// <summary>Standard deviations. Chance passes this on about one day in twenty, on each side.</summary>
    private const double Unusual = 1.645;

    /// <summary>The width of a band from the 10th to the 90th percentile, in standard deviations.</summary>
    private const double BandWidth = 2.563;

    public static DayVerdict Of(IReadOnlyList<PastHour> past)
    {
        var judged = past.Where(hour => hour.Expected is not null).ToList();
        if (judged.Count == 0)
            return new DayVerdict("Nothing to compare yet", "No forecast covers the last day.", IsBad: false);

        var day = new Total(judged);
        var recent = new Total([.. judged.TakeLast(RecentHours)]);
        var crowding = DescribeCrowding(past[^1]);
        if (day.IsHigh || recent.IsHigh)
            return new DayVerdict("Busier than expected", $"{(day.IsHigh ? day : recent).Words} {crowding}".Trim(), IsBad: true);
        if (crowding is not null)
            return new DayVerdict("Fuller than expected", $"{crowding} {day.Words}", IsBad: true);

        return new DayVerdict(day.IsLow ? "Quieter than expected" : "Much as expected", day.Words, IsBad: false);
    }

    private static string? DescribeCrowding(PastHour last) =>
        last.Expected?.Present is { } expected && last.Present > expected.High
            ? $"At the last full hour {last.Present} were here, against {BoardText.Range(expected)}."
            : null;

    /// <summary>The arrivals of some hours that each had a forecast.</summary>
    private sealed class Total(List<PastHour> hours)
    {
        private readonly int _came = hours.Sum(hour => hour.Arrivals);
        private readonly double _expected = hours.Sum(hour => hour.Expected!.Arrivals.Mean);
        private readonly double _deviation = Math.Sqrt(hours.Sum(hour => Variance(hour.Expected!.Arrivals)));

        public bool IsHigh => _came - _expected > Margin;

        public bool IsLow => _expected - _came > Margin;

        public string Words => $"The last {MessageText.Count(hours.Count, "hour")} brought {_came}, against about {_expected:0} expected.";

        // One patient is never a surge.
        private double Margin => Math.Max(1, Unusual * _deviation);

        /// <summary>No less than that of arrivals at random, since a band of small whole numbers is coarse.</summary>
        private static double Variance(CountForecast count) => Math.Max(count.Mean, Math.Pow((count.High - count.Low) / BandWidth, 2));
    }
}

using MathNet.Numerics.Statistics;

namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>What a time of year did in earlier years, believed as far as the years agree. A first year has none.</summary>
internal sealed class Season
{
    private const double DaysPerYear = 365.25;
    private const int MonthsReachDays = 15;
    private const int WeeksReachDays = 3;

    private readonly Swings[] _swings;

    /// <param name="days">Against everything but the level and the season.</param>
    public Season(Tally[] days)
    {
        if (days.Length < DaysPerYear)
        {
            _swings = [];
            return;
        }

        var trend = Smoothing.OverYear(days);
        var months = Smoothing.OverDays(days, MonthsReachDays);
        var weeks = Smoothing.OverDays(days, WeeksReachDays);

        // Winter and summer mostly come again. Of swings that last a week or two, only such as school holidays do.
        _swings =
        [
            new Swings(LogRatios(months, trend), priorRepeat: 0.5, priorDays: 365),
            new Swings(LogRatios(weeks, months), priorRepeat: 0.1, priorDays: 200),
        ];
    }

    public double On(int day)
    {
        var logRatio = 0.0;
        foreach (var swings in _swings)
            logRatio += swings.ExpectedOn(day);

        return Math.Exp(logRatio);
    }

    /// <summary>0 where either has nothing to go by.</summary>
    private static double[] LogRatios(Tally[] near, Tally[] wide) =>
        [.. near.Zip(wide, (one, other) => one.Actual > 0 && other.Actual > 0 ? one.LogRatio - other.LogRatio : 0)];

    /// <summary>The past days' log ratios at one scale of time.</summary>
    private sealed class Swings
    {
        /// <summary>In median sizes of a swing. A pandemic's spring is cut down to this.</summary>
        private const double MaxSwing = 4;

        private readonly double[] _days;

        /// <summary>The correlation between the same days of two years.</summary>
        private readonly double _repeat;

        public Swings(double[] days, double priorRepeat, double priorDays)
        {
            var limit = MaxSwing * days.Select(Math.Abs).Median();
            _days = Array.ConvertAll(days, swing => Math.Clamp(swing, -limit, limit));

            var daysCompared = days.Length - DaysPerYear;
            _repeat = double.Lerp(priorRepeat, Math.Max(0, CorrelationOfYears()), daysCompared / (daysCompared + priorDays));
        }

        public double ExpectedOn(int day)
        {
            var sum = 0.0;
            var years = 0;
            foreach (var swing in InEarlierYears(day))
            {
                sum += swing;
                years++;
            }

            return years == 0 ? 0 : sum * _repeat / (1 + ((years - 1) * _repeat));
        }

        private IEnumerable<double> InEarlierYears(int day)
        {
            for (var then = day - DaysPerYear; then >= 0; then -= DaysPerYear)
            {
                var nearest = (int)Math.Round(then);
                if (nearest < _days.Length)
                    yield return _days[nearest];
            }
        }

        private double CorrelationOfYears()
        {
            var products = 0.0;
            var squares = 0.0;
            for (var day = 0; day < _days.Length; day++)
            {
                foreach (var earlier in InEarlierYears(day))
                {
                    products += _days[day] * earlier;
                    squares += ((_days[day] * _days[day]) + (earlier * earlier)) / 2;
                }
            }

            return squares > 0 ? products / squares : 0;
        }
    }
}

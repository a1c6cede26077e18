namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>The hours that a calendar is fitted to, and what the parts that have been fitted so far expect of each.</summary>
internal sealed class CountedHours
{
    /// <summary>The level follows changes that last some weeks, and not a holiday.</summary>
    private const int LevelReachDays = 12;

    private const double MinLevel = 1e-6;

    private readonly LocalHour[] _hours;
    private readonly int[] _counts;
    private readonly double[] _rates;
    private double[] _levels;

    /// <param name="known">At least one, in order. Gaps in the feed are left out.</param>
    public CountedHours(IReadOnlyList<(LocalHour Hour, int Count)> known)
    {
        _hours = [.. known.Select(hour => hour.Hour)];
        _counts = [.. known.Select(hour => hour.Count)];
        _rates = [.. known.Select(_ => 1.0)];
        _levels = [.. Enumerable.Repeat(1.0, _hours.Max(hour => hour.Day) + 1)];
        FitLevels();
    }

    public int Days => _levels.Length;

    /// <summary>Each day's first hour that is known.</summary>
    public IEnumerable<LocalHour> FirstHours => _hours.Where((hour, index) => index == 0 || _hours[index - 1].Day != hour.Day);

    /// <summary>Lets what is expected of each day follow the days around it, so that a trend is taken for nothing else.</summary>
    public void FitLevels()
    {
        var around = Smoothing.OverDays(DaysWithoutLevel(), LevelReachDays);
        _levels = Array.ConvertAll(around, days => days.Expected > 0 ? Math.Max(MinLevel, days.Actual / days.Expected) : MinLevel);
    }

    public Tally[] DaysWithoutLevel()
    {
        var days = new Tally[Days];
        for (var hour = 0; hour < _hours.Length; hour++)
            days[_hours[hour].Day] += Tally.Of(_counts[hour], _rates[hour]);

        return days;
    }

    /// <param name="cells">How many there are.</param>
    /// <param name="cellOf">Below 0 for an hour that is in none.</param>
    /// <param name="memoryDays">An hour that is so old counts for 1/e of a new one.</param>
    public Tally[] TallyBy(int cells, Func<LocalHour, int> cellOf, double memoryDays = double.PositiveInfinity)
    {
        var weights = Enumerable.Range(0, Days).Select(day => Math.Exp((day - Days) / memoryDays)).ToArray();
        var tallies = new Tally[cells];
        for (var index = 0; index < _hours.Length; index++)
        {
            var hour = _hours[index];
            var cell = cellOf(hour);
            if (cell >= 0)
                tallies[cell] += Tally.Of(_counts[index], _rates[index] * _levels[hour.Day]).Weighted(weights[hour.Day]);
        }

        return tallies;
    }

    public void Expect(CalendarEffect effect)
    {
        for (var hour = 0; hour < _hours.Length; hour++)
            _rates[hour] *= effect.At(_hours[hour]);
    }
}

using Hospital.Policies.Sites;
using Hospital.Training.Forecasting;
using NodaTime;
using static NodaTime.NodaConstants;

namespace Hospital.Reproduction.Forecasts;

/// <summary>To be beaten: a weekly profile that fades over a year, times a level that fades over ten days.</summary>
internal sealed class FadingProfile(DateTimeZone zone)
{
    private const double ProfileWeeks = 52;
    private const double LevelHours = 10 * HoursPerDay;

    private readonly double[] _profile = new double[HoursPerWeek];
    private double _recentActual;
    private double _recentExpected;
    private double _excessVariance;
    private double _squaredMeans;

    public int Hours { get; private set; }

    private double Level => _recentExpected > 0 ? _recentActual / _recentExpected : 1;

    public void Learn(int count)
    {
        var usual = _profile[HourOfWeek(Hours)];
        var weeks = Hours / HoursPerWeek;
        if (weeks >= 8)
        {
            var mean = usual * Level;
            _excessVariance += Math.Pow(count - mean, 2) - mean;
            _squaredMeans += mean * mean;
            _recentActual = double.Lerp(_recentActual, count, 1 / LevelHours);
            _recentExpected = double.Lerp(_recentExpected, usual, 1 / LevelHours);
        }

        _profile[HourOfWeek(Hours)] = double.Lerp(usual, count, 1 / Math.Min(weeks + 1, ProfileWeeks));
        Hours++;
    }

    public CountForecast Forecast(int hour) =>
        Moments.OfArrivals(_profile[HourOfWeek(hour)] * Level, Math.Sqrt(Math.Max(0, _excessVariance / _squaredMeans))).AsEvents();

    private int HourOfWeek(int hour) => (int)HourlyProfile.HourOfWeek(SyntheticDemand.Start + Duration.FromHours(hour), zone);
}

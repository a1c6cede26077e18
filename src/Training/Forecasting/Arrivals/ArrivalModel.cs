using static NodaTime.NodaConstants;

namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>Learns a unit's arrivals an hour at a time, as a calendar times a level. So it can know nothing of an hour to come.</summary>
internal sealed class ArrivalModel(LocalHours hours) : IArrivalRates
{
    /// <summary>A calendar is fitted each day until there are so many, and then each week.</summary>
    private const int DaysOfDailyFits = 56;

    private const int MaxHoursFitted = 6 * 366 * HoursPerDay;

    /// <summary>A new calendar is scaled to agree with the old over these, so that the level keeps its meaning.</summary>
    private const int HoursOfOverlap = 2 * HoursPerWeek;

    private readonly HourlyCounts _counts = new();
    private readonly LevelTracker _level = new();
    private ArrivalCalendar? _calendar;
    private double _scale;

    /// <summary>The hours that the level has been moved past. The others are a silence that may yet prove a gap.</summary>
    private int _hoursSettled;

    /// <summary>How many it has been told of, from hour 0.</summary>
    public int Hours => _counts.Hours;

    /// <summary>False until it has had a day.</summary>
    public bool HasRates => _calendar is not null;

    public HourlyCounts Counts => _counts;

    /// <summary>Takes the next hour's arrivals.</summary>
    public void Learn(int count)
    {
        _counts.Add(count, expected: HasRates ? InHour(Hours) : 0);
        SettleLevel();

        var period = Hours <= DaysOfDailyFits * HoursPerDay ? HoursPerDay : HoursPerWeek;
        if (Hours % period == 0)
            FitCalendar();
    }

    /// <summary>For an hour that has not been learnt yet.</summary>
    public double InHour(int hour) => CalendarRate(hour) * _level.Level.FactorAfter(hour - _hoursSettled);

    private double CalendarRate(int hour) => _scale * _calendar!.At(hours[hour]);

    private void SettleLevel()
    {
        for (; _hoursSettled < _counts.HoursSettled; _hoursSettled++)
        {
            if (HasRates && _counts[_hoursSettled] is { } count)
                _level.Learn(count, CalendarRate(_hoursSettled));
            else
                _level.PassHour();
        }
    }

    private void FitCalendar()
    {
        var first = Math.Max(0, _counts.HoursSettled - MaxHoursFitted);
        var known = Enumerable.Range(first, _counts.HoursSettled - first).Where(hour => _counts[hour] is not null).ToList();
        if (!known.Exists(hour => _counts[hour] > 0))
            return;

        var calendar = new ArrivalCalendar(new CountedHours(known.ConvertAll(hour => (hours[hour], _counts[hour]!.Value))));
        var overlap = known.TakeLast(HoursOfOverlap).ToList();
        var total = HasRates ? overlap.Sum(CalendarRate) : Math.Max(1, overlap.Sum(hour => _counts[hour]!.Value));
        _scale = total / overlap.Sum(hour => calendar.At(hours[hour]));
        _calendar = calendar;
    }
}

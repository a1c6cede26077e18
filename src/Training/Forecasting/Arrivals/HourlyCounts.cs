using static NodaTime.NodaConstants;

namespace Hospital.Training.Forecasting.Arrivals;

/// <summary>The arrivals of each hour so far. A silence that is too long for chance is a gap in the history.</summary>
internal sealed class HourlyCounts
{
    /// <summary>That nobody comes when so many are expected has a chance of 6 in a million.</summary>
    public const double ExpectedInGap = 12;

    /// <summary>By then a unit's own closing hours are expected.</summary>
    private const int HoursBeforeFirstGap = 2 * HoursPerWeek;

    /// <summary>Without these, a rate that is too high would make a gap of every silence, and never fall.</summary>
    private const int ArrivalsBeforeGap = 50;

    /// <summary>A silence that is shorter, and that was there a week before too, is a new closing time.</summary>
    private const int MaxClosureHours = 4 * HoursPerDay;

    private readonly List<int?> _counts = [];
    private double _expectedInSilence;
    private int _arrivalsSinceGap;

    public int Hours => _counts.Count;

    /// <summary>All but the silence that is going on, which cannot be judged until it ends.</summary>
    public int HoursSettled { get; private set; }

    public int HoursInGaps { get; private set; }

    /// <summary>The length of a silence that is going on, if it is already too long for chance; otherwise 0.</summary>
    public int HoursOfSuspectSilence => SilenceIsGap ? Hours - HoursSettled : 0;

    private bool SilenceIsGap => _expectedInSilence >= ExpectedInGap && !SilenceIsWeekly;

    private bool SilenceIsWeekly
    {
        get
        {
            var length = Hours - HoursSettled;

            // Chance lengthens a silence at either end.
            var margin = length / 8;
            var weekBefore = Enumerable.Range(HoursSettled + margin - HoursPerWeek, length - (2 * margin));
            return length <= MaxClosureHours && weekBefore.All(hour => _counts[hour] is null or 0);
        }
    }

    /// <summary>Null in a gap.</summary>
    public int? this[int hour] => hour >= HoursSettled && SilenceIsGap ? null : _counts[hour];

    public void Add(int count, double expected)
    {
        var mayBeInGap = count == 0 && Hours >= HoursBeforeFirstGap && _arrivalsSinceGap >= ArrivalsBeforeGap;
        if (mayBeInGap)
            _expectedInSilence += expected;
        else
            EndSilence();

        _counts.Add(count);
        _arrivalsSinceGap += count;
        if (!mayBeInGap)
            HoursSettled = Hours;
    }

    private void EndSilence()
    {
        if (SilenceIsGap)
        {
            HoursInGaps += Hours - HoursSettled;
            _arrivalsSinceGap = 0;
            for (var hour = HoursSettled; hour < Hours; hour++)
                _counts[hour] = null;
        }

        _expectedInSilence = 0;
    }
}

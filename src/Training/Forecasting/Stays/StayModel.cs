using Hospital.Training.Forecasting.Arrivals;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Forecasting.Stays;

/// <summary>Learns when a unit's patients leave, an hour at a time.</summary>
internal sealed class StayModel
{
    // It remembers about so many days or so many departures, whichever is longer.
    private const double MemoryDays = 60;
    private const double MemoryDepartures = 4000;

    private const int DaysOfDailyFits = 28;
    private const int DaysBetweenFits = 4;

    private readonly double[] _atRisk = new double[StayAges.Count * HoursPerWeek];
    private readonly double[] _left = new double[StayAges.Count * HoursPerWeek];
    private int _hoursLearnt;
    private int _departuresSinceFit;
    private int _hoursSinceFit;

    /// <summary>Null until it has had a day with a departure.</summary>
    public DepartureChances? Chances { get; private set; }

    public DischargeNotices Notices { get; } = new();

    /// <summary>Takes the hour that a walk is about to pass.</summary>
    /// <returns>The departures beyond those that it expected.</returns>
    public double Learn(StayWalk walk, LocalHour local)
    {
        var surplus = 0.0;
        foreach (var stay in walk.Open)
            surplus += Learn(stay, StayAges.BandOf((int)(walk.Hour - stay.Arrival)));

        foreach (var stay in walk.Coming)
            surplus += Learn(stay, StayAges.Newcomers);

        _hoursLearnt++;
        _hoursSinceFit++;
        var daysBetweenFits = _hoursLearnt <= DaysOfDailyFits * HoursPerDay ? 1 : DaysBetweenFits;
        if (_hoursSinceFit >= daysBetweenFits * HoursPerDay && _departuresSinceFit > 0)
            Fit();

        return surplus;

        double Learn(StaySpan stay, int band)
        {
            var cell = DepartureChances.CellOf(band, local.HourOfWeek);
            var expected = Chances?[band, local.HourOfWeek] ?? 0;
            _atRisk[cell]++;
            if (stay.End > walk.Hour + 1)
                return -expected;

            _left[cell]++;
            _departuresSinceFit++;
            Notices.Learn(stay);
            return Chances is null ? 0 : 1 - expected;
        }
    }

    private void Fit()
    {
        Chances = new DepartureChances(_atRisk, _left);

        var kept = Math.Exp(-Math.Min(_hoursSinceFit / (MemoryDays * HoursPerDay), _departuresSinceFit / MemoryDepartures));
        for (var cell = 0; cell < _atRisk.Length; cell++)
        {
            _atRisk[cell] *= kept;
            _left[cell] *= kept;
        }

        _departuresSinceFit = 0;
        _hoursSinceFit = 0;
    }
}

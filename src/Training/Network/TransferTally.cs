using static NodaTime.NodaConstants;

namespace Hospital.Training.Network;

/// <summary>For a run that starts on Monday 00:00: when each class is asked for beds, and how long its own patients board.</summary>
internal sealed class TransferTally(UnitNetwork network, double fromHours) : INetworkObserver
{
    // By unit, and then by class.
    private readonly double[][][] _requestsByHourOfWeek =
        [.. network.Units.Select(unit => unit.Classes.Select(_ => new double[HoursPerWeek]).ToArray())];

    private readonly List<double>[][] _boardingHours =
        [.. network.Units.Select(unit => unit.Classes.Select(_ => new List<double>()).ToArray())];

    public List<double> BoardingHours(int unit, int patientClass) => _boardingHours[unit][patientClass];

    /// <summary>Requests an hour, for each hour of the week. Single hours hold too few, so every day has the same shape.</summary>
    /// <param name="unit">That is asked.</param>
    /// <param name="patientClass">Its class.</param>
    /// <param name="weeks">That were counted.</param>
    /// <param name="periodHours">After which the true rates are known to repeat.</param>
    public double[] RequestRates(int unit, int patientClass, double weeks, int periodHours)
    {
        var days = _requestsByHourOfWeek[unit][patientClass].Chunk(HoursPerDay).ToList();
        var total = days.Sum(day => day.Sum());
        return total == 0 ? new double[HoursPerWeek] : [.. Enumerable.Range(0, HoursPerWeek).Select(RateAt)];

        double RateAt(int hour)
        {
            var shareOfDay = periodHours == 1 ? 1.0 / HoursPerDay : days.Sum(day => day[hour % HoursPerDay]) / total;
            var onThatDay = periodHours == HoursPerWeek ? days[hour / HoursPerDay].Sum() : total / DaysPerWeek;
            return shareOfDay * onThatDay / weeks;
        }
    }

    public void Requested(Leg boarder)
    {
        var next = boarder.Next!;
        if (boarder.RequestHours >= fromHours)
            _requestsByHourOfWeek[next.Unit][next.Class][(int)(boarder.RequestHours % HoursPerWeek)]++;
    }

    public void BoardingEnded(Leg boarder, double hours, bool gotBed)
    {
        if (hours >= fromHours)
            _boardingHours[boarder.Unit][boarder.Class].Add(hours - boarder.RequestHours);
    }
}

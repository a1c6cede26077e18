using Hospital.Training.Forecasting.Arrivals;

namespace Hospital.Training.Forecasting.Stays;

/// <summary>Works out who will still be there at the end of each hour after a moment.</summary>
internal sealed class StayProjection
{
    private readonly StayModel _model;
    private readonly int _hours;

    /// <summary>The hour of the week of each whole hour that the projection touches.</summary>
    private readonly int[] _hoursOfWeek;

    /// <summary>How far the moment is into the first of those.</summary>
    private readonly double _offset;

    /// <param name="model">It has its chances.</param>
    /// <param name="localHours">The scale of <paramref name="start"/>.</param>
    /// <param name="start">The moment.</param>
    /// <param name="hours">How many follow it.</param>
    public StayProjection(StayModel model, LocalHours localHours, double start, int hours)
    {
        _model = model;
        _hours = hours;
        _hoursOfWeek = [.. Enumerable.Range((int)start, hours + 1).Select(hour => localHours[hour].HourOfWeek)];
        _offset = start - (int)start;
    }

    /// <summary>Of those who are there now. Each stays or leaves by their own chance.</summary>
    public Moments[] Stayers(IReadOnlyList<PresentPatient> patients)
    {
        var stayers = new Moments[_hours];
        var staying = new double[_hours];
        var unannouncedShares = _model.Notices.UnannouncedShares(_hours);
        var unannounced = patients.Where(patient => patient.HoursToExpectedEnd is null);
        foreach (var (hoursSoFar, count) in unannounced.CountBy(patient => (int)patient.HoursSoFar))
        {
            FillChancesOfStaying(hoursSoFar, staying, unannouncedShares);
            Add(count);
        }

        foreach (var patient in patients.Where(patient => patient.HoursToExpectedEnd is not null))
        {
            FillChancesOfStaying((int)patient.HoursSoFar, staying, shares: null);
            _model.Notices.Apply(patient.HoursToExpectedEnd!.Value, staying);
            Add(count: 1);
        }

        return stayers;

        void Add(int count)
        {
            for (var hour = 0; hour < _hours; hour++)
                stayers[hour] += Moments.OfTrials(count, staying[hour]);
        }
    }

    /// <summary>The mean number of those who are yet to come.</summary>
    /// <param name="arrivals">The mean of each hour.</param>
    public double[] Newcomers(double[] arrivals)
    {
        var present = new double[_hours];
        for (var came = 0; came < _hours; came++)
        {
            var staying = arrivals[came] * (1 - ChanceOfLeaving(StayAges.Newcomers, came));
            present[came] += staying;
            for (var hour = came + 1; hour < _hours; hour++)
            {
                staying *= 1 - ChanceOfLeaving(StayAges.BandOf(hour - came - 1), hour);
                present[hour] += staying;
            }
        }

        return present;
    }

    private void FillChancesOfStaying(int hoursSoFar, double[] staying, double[]? shares)
    {
        var chance = 1.0;
        for (var hour = 0; hour < _hours; hour++)
        {
            chance *= 1 - (ChanceOfLeaving(StayAges.BandOf(hoursSoFar + hour), hour) * (shares?[hour] ?? 1));
            staying[hour] = chance;
        }
    }

    private double ChanceOfLeaving(int band, int hour)
    {
        var chances = _model.Chances!;
        return double.Lerp(chances[band, _hoursOfWeek[hour]], chances[band, _hoursOfWeek[hour + 1]], _offset);
    }
}

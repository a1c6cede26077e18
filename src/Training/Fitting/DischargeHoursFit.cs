using Hospital.Policies.Sites;
using Hospital.Training.Statistics;
using Hospital.Training.Visits;
using MathNet.Numerics.Distributions;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Fitting;

/// <summary>When in the day a class's patients go home, and the stays that give the real ones once they are moved to those hours.</summary>
internal sealed class DischargeHoursFit
{
    private const int MinDischarges = 100;

    /// <summary>A shorter stay ends when the work is done, and would be distorted by a time of day drawn for it.</summary>
    private const double MinMeanStayHours = HoursPerDay;

    /// <summary>The share of discharges that must be at other hours than the stays explain.</summary>
    private const double MinUnexplainedShare = 0.1;
    private const double Significance = 0.001;

    private const int Draws = 20_000;
    private const int Refinements = 4;

    private readonly VisitLog _log;
    private readonly List<Visit> _wentHome;

    /// <summary>On a scale whose whole days begin at local midnight.</summary>
    private readonly double[] _startHours;

    public DischargeHoursFit(VisitLog log, IEnumerable<Visit> visits)
    {
        _log = log;
        _wentHome = [.. visits.Where(WentHome)];
        _startHours = [.. _wentHome.Select(visit => log.HourOfWeek(visit.AdmissionHour))];
    }

    public int Discharges => _wentHome.Count;

    /// <returns>Discharges by hour from midnight; null unless they follow the day beyond what admissions and stays explain.</returns>
    public double[]? DailyPattern()
    {
        if (Discharges < MinDischarges || _wentHome.Average(visit => visit.StayHours) < MinMeanStayHours)
            return null;

        var observed = new double[HoursPerDay];
        foreach (var visit in _wentHome)
            observed[_log.HourOfDay(visit.DepartureHour)]++;

        // A table that gives only dates has every discharge in one hour, which says nothing of the day.
        if (observed.Count(count => count > 0) == 1)
            return null;

        var expected = ExplainedByStays();
        var unexplained = observed.Zip(expected, (real, explained) => Math.Max(0, real - explained)).Sum() / Discharges;
        var chiSquared = observed.Zip(expected, (real, explained) => Math.Pow(real - explained, 2) / Math.Max(1, explained)).Sum();
        var isBeyondChance = chiSquared > ChiSquared.InvCDF(HoursPerDay - 1, 1 - Significance);
        return isBeyondChance && unexplained > MinUnexplainedShare ? observed : null;
    }

    /// <summary>
    /// The model takes only a stay's last date from its length. So each real stay is given an end anywhere on its last date, and all
    /// are then scaled until the simulated mean is the real one.
    /// </summary>
    /// <returns>The same visits, of which those who went home have the stay that the model is to draw.</returns>
    public IEnumerable<Visit> WithStaysToDraw(IEnumerable<Visit> visits, DischargeHours hours)
    {
        if (Discharges == 0)
            return visits;

        var random = Seeds.Stream(seed: 1, stream: 0);
        var lengths = _wentHome.Select((visit, index) => AnywhereOnLastDate(_startHours[index], visit.StayHours, random)).ToList();
        var realMean = _wentHome.Average(visit => visit.StayHours);
        var scale = 1.0;
        for (var step = 0; step < Refinements; step++)
            scale *= realMean / SimulatedMean(lengths, scale, hours);

        var redrawn = _wentHome.Zip(lengths, (visit, length) => visit with { DepartureHour = visit.AdmissionHour + (scale * length) });
        return visits.Where(visit => !WentHome(visit)).Concat(redrawn);
    }

    private static bool WentHome(Visit visit) => visit is { HasWholeStay: true, LeftByTransfer: false };

    private static double AnywhereOnLastDate(double startHours, double stayHours, Random random)
    {
        var midnight = Math.Floor((startHours + stayHours) / HoursPerDay) * HoursPerDay;
        return double.Lerp(Math.Max(startHours, midnight), midnight + HoursPerDay, random.NextDouble()) - startHours;
    }

    /// <summary>Discharges by hour, had any patient had any other's stay.</summary>
    private double[] ExplainedByStays()
    {
        var random = Seeds.Stream(seed: 1, stream: 1);
        var expected = new double[HoursPerDay];
        for (var draw = 0; draw < Draws; draw++)
        {
            var end = _startHours[random.Next(Discharges)] + _wentHome[random.Next(Discharges)].StayHours;
            expected[(int)(end % HoursPerDay)] += (double)Discharges / Draws;
        }

        return expected;
    }

    private double SimulatedMean(List<double> lengths, double scale, DischargeHours hours)
    {
        var random = Seeds.Stream(seed: 1, stream: 2);
        var draws = Discharges * Math.Max(1, Draws / Discharges);
        var sum = 0.0;
        for (var draw = 0; draw < draws; draw++)
        {
            var start = _startHours[random.Next(Discharges)];
            sum += DischargeHours.EndOfStay(start, scale * lengths[draw % Discharges], hours.Draw(random)) - start;
        }

        return sum / draws;
    }
}

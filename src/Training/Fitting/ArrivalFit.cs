using Hospital.Policies.Sites;
using Hospital.Training.Visits;

namespace Hospital.Training.Fitting;

/// <summary>
/// Arrivals from outside, by hour of the week. Where a class's own data is thin, it leans on the day's and the unit's pattern.
/// </summary>
/// <remarks>Every array of counts or rates here is by hour of the week.</remarks>
internal sealed class ArrivalFit
{
    private const int HoursPerDay = 24;
    private const double MinDivisor = 1e-300;

    // How often the history covers each hour.
    private readonly double[] _hoursObserved = new double[HourlyProfile.HoursPerWeek];
    private readonly double[][] _countsByClass;
    private readonly double[] _unitRates;

    public ArrivalFit(VisitLog log)
    {
        for (var hour = 0; hour <= log.LastArrivalHour; hour++)
            _hoursObserved[(int)log.HourOfWeek(hour)]++;

        var unitCounts = new double[HourlyProfile.HoursPerWeek];
        _countsByClass = [.. log.Unit.Classes.Select(_ => new double[HourlyProfile.HoursPerWeek])];
        foreach (var visit in log.Visits.Where(visit => !visit.CameByTransfer))
        {
            var hour = (int)log.HourOfWeek(Math.Floor(visit.ArrivalHour));
            unitCounts[hour]++;
            _countsByClass[visit.Class][hour]++;
        }

        double[] flat = [.. Enumerable.Repeat(1.0, HourlyProfile.HoursPerWeek)];
        _unitRates = Smooth(unitCounts, pattern: flat);
    }

    public double[] Rates(int patientClass) => Smooth(_countsByClass[patientClass], pattern: _unitRates);

    /// <summary>Starts from a pattern, and moves it toward the counts: by hour of the day, by day, and last by single hour.</summary>
    private double[] Smooth(double[] counts, double[] pattern)
    {
        var rates = ScaleToTotal(pattern, counts);
        rates = MoveTowardCounts(rates, counts, groupOf: hour => hour % HoursPerDay);
        rates = MoveTowardCounts(rates, counts, groupOf: hour => hour / HoursPerDay);
        return MoveTowardCounts(rates, counts, groupOf: hour => hour);
    }

    /// <summary>Scales rates so that they predict as many arrivals as there were.</summary>
    private double[] ScaleToTotal(double[] rates, double[] counts)
    {
        var expected = rates.Zip(_hoursObserved, (rate, hours) => rate * hours).Sum();
        var scale = counts.Sum() / Math.Max(MinDivisor, expected);
        return Array.ConvertAll(rates, rate => rate * scale);
    }

    /// <summary>
    /// Moves each group of hours toward its own count, as far as the groups differ by more than chance (a gamma-Poisson estimate).
    /// </summary>
    private double[] MoveTowardCounts(double[] rates, double[] counts, Func<int, int> groupOf)
    {
        var hoursByGroup = Enumerable.Range(0, HourlyProfile.HoursPerWeek).GroupBy(groupOf);
        var groups = hoursByGroup.ToDictionary(hours => hours.Key, hours => Total(hours, rates, counts));
        var variance = VarianceBeyondChance(groups.Values);

        var moved = new double[rates.Length];
        for (var hour = 0; hour < moved.Length; hour++)
        {
            var group = groups[groupOf(hour)];
            moved[hour] = rates[hour] * (1 + (variance * group.Observed)) / (1 + (variance * group.Expected));
        }

        return ScaleToTotal(moved, counts);
    }

    private GroupTotal Total(IEnumerable<int> hours, double[] rates, double[] counts) =>
        new(Observed: hours.Sum(hour => counts[hour]), Expected: hours.Sum(hour => rates[hour] * _hoursObserved[hour]));

    /// <summary>Of a group's true rate over its expected one. By chance alone, a count's variance would equal its mean.</summary>
    private static double VarianceBeyondChance(IReadOnlyCollection<GroupTotal> groups)
    {
        var excess = groups.Sum(group => Math.Pow(group.Observed - group.Expected, 2) - group.Expected);
        var scale = groups.Sum(group => group.Expected * group.Expected);
        return Math.Max(0, excess) / Math.Max(MinDivisor, scale);
    }

    private readonly record struct GroupTotal(double Observed, double Expected);
}

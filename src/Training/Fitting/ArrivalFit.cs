using Hospital.Policies.Sites;

namespace Hospital.Training.Fitting;

/// <summary>
/// Arrivals by hour of the week. Where a class's own data is thin, it leans on the pattern of the day and of the whole unit.
/// </summary>
internal sealed class ArrivalFit
{
    private const int Week = HourlyProfile.Week;

    private readonly double[] _exposure = new double[Week];
    private readonly double[][] _counts;
    private readonly double[] _unitRates;

    public ArrivalFit(VisitLog log)
    {
        for (var hour = 0; hour <= log.Hours; hour++)
            _exposure[(int)log.HourOfWeek(hour)]++;
        _counts = [.. log.Unit.Classes.Select(_ => new double[Week])];
        foreach (var visit in log.Visits)
            _counts[visit.Class][(int)log.HourOfWeek(Math.Floor(visit.Came))]++;
        _unitRates = Smooth([.. Enumerable.Range(0, Week).Select(hour => _counts.Sum(own => own[hour]))], [.. _exposure.Select(_ => 1.0)]);
    }

    public double[] Rates(int patientClass) => Smooth(_counts[patientClass], _unitRates);

    private double[] Smooth(double[] counts, double[] pattern)
    {
        Func<int, int>[] coarseToFine = [hour => hour % 24, hour => hour / 24, hour => hour];
        return Scaled(coarseToFine.Aggregate(pattern, (rates, group) => Shrink(counts, Scaled(rates, counts), group)), counts);
    }

    private double[] Scaled(double[] rates, double[] counts)
    {
        var scale = counts.Sum() / Math.Max(1e-300, rates.Zip(_exposure, (rate, hours) => rate * hours).Sum());
        return [.. rates.Select(rate => rate * scale)];
    }

    /// <summary>
    /// Moves each group of hours toward its own count, as far as the groups differ by more than chance (a gamma-Poisson estimate).
    /// </summary>
    private double[] Shrink(double[] counts, double[] rates, Func<int, int> groupOf)
    {
        var groups = Enumerable.Range(0, Week).GroupBy(groupOf)
            .ToDictionary(group => group.Key, group =>
                (Seen: group.Sum(hour => counts[hour]), Expected: group.Sum(hour => rates[hour] * _exposure[hour])));
        var variance = Math.Max(0, groups.Values.Sum(group => Math.Pow(group.Seen - group.Expected, 2) - group.Expected))
            / Math.Max(1e-300, groups.Values.Sum(group => group.Expected * group.Expected));
        return
        [
            .. rates.Select((rate, hour) =>
                rate * (1 + (variance * groups[groupOf(hour)].Seen)) / (1 + (variance * groups[groupOf(hour)].Expected))),
        ];
    }
}

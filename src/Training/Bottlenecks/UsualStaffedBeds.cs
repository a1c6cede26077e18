using Hospital.Policies.Sites;
using Hospital.Training.Visits;
using MathNet.Numerics.Statistics;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Bottlenecks;

/// <summary>Estimates an area's staffed beds by the hour. While somebody is in line for a bed, they are the beds in use.</summary>
internal sealed class UsualStaffedBeds
{
    private const int SamplesPerHour = 4;

    // An hour is known if somebody was in line at so many of its samples, and at such a share of them.
    private const int MinSamplesInLine = 24;
    private const double MinShareInLine = 0.03;

    /// <summary>In an hour in which nobody waits, the beds are at least those in use at this quantile.</summary>
    private const double BusyQuantile = 0.95;

    /// <summary>A day of the week has a number of its own only if it differs by so many beds from the others.</summary>
    private const int MinWeekdayDifference = 2;

    private readonly List<Sample>[] _byHourOfWeek = [.. Enumerable.Range(0, HoursPerWeek).Select(_ => new List<Sample>())];

    private UsualStaffedBeds(VisitLog log, AreaHistory area, double turnoverHours)
    {
        const double SampleHours = 1.0 / SamplesPerHour;

        var inUse = area.BedsInUse(turnoverHours);
        for (var hour = SampleHours / 2; hour < log.LastArrivalHour; hour += SampleHours)
        {
            var sample = new Sample(
                InUse: inUse.CountAt(hour),
                SomebodyInLine: area.InLine.CountAt(hour) > 0,
                Filled: inUse.StartsBetween(hour, hour + SampleHours),
                Freed: inUse.EndsBetween(hour, hour + SampleHours));
            _byHourOfWeek[(int)log.HourOfWeek(hour)].Add(sample);
        }
    }

    /// <summary>As few values as will do; null if hardly anybody was ever in line.</summary>
    public static HourlyProfile? Of(VisitLog log, AreaHistory area, double turnoverHours) =>
        new UsualStaffedBeds(log, area, turnoverHours).Estimate();

    private static double? BedsWhileInLine(List<Sample> samples)
    {
        var inLine = samples.FindAll(sample => sample.SomebodyInLine);
        var isKnown = inLine.Count >= Math.Max(MinSamplesInLine, MinShareInLine * samples.Count);
        return isKnown ? Math.Round(inLine.Select(sample => (double)sample.InUse).Median()) : null;
    }

    private static double BedsWhenBusy(List<Sample> samples) =>
        Math.Floor(samples.Select(sample => (double)sample.InUse).DefaultIfEmpty().Quantile(BusyQuantile));

    /// <summary>Most beds that are freed stay empty though somebody is in line, so more are in use than are staffed.</summary>
    private static bool IsClosing(List<Sample> samples)
    {
        var inLine = samples.FindAll(sample => sample.SomebodyInLine);
        return inLine.Count >= MinSamplesInLine && 2 * inLine.Sum(sample => sample.Filled) < inLine.Sum(sample => sample.Freed);
    }

    /// <summary>An hour in which nobody waits keeps the beds of the hour before, unless it plainly uses more.</summary>
    private static double[] FillQuietHours(List<double?> known, List<List<Sample>> samples)
    {
        var beds = new double[known.Count];
        var first = known.FindIndex(count => count is not null);
        for (var step = 0; step < beds.Length; step++)
        {
            var hour = (first + step) % beds.Length;
            var before = beds[(hour + beds.Length - 1) % beds.Length];
            beds[hour] = known[hour] ?? Math.Max(before, BedsWhenBusy(samples[hour]));
        }

        return beds;
    }

    /// <summary>An hour in which beds are closing has the beds of the hour in which that ends.</summary>
    private static void LowerClosingHours(double[] beds, List<bool> isClosingByHourOfDay)
    {
        // Twice round and backward, since the closing may span the end of the period.
        for (var step = (2 * beds.Length) - 1; step >= 0; step--)
        {
            var hour = step % beds.Length;
            if (isClosingByHourOfDay[hour % HoursPerDay])
                beds[hour] = Math.Min(beds[hour], beds[(hour + 1) % beds.Length]);
        }
    }

    private HourlyProfile? Estimate()
    {
        var byHourOfDay = Enumerable.Range(0, HoursPerDay).Select(SamplesAtHourOfDay).ToList();
        var known = byHourOfDay.ConvertAll(BedsWhileInLine);
        if (known.TrueForAll(count => count is null))
            return null;

        var daily = FillQuietHours(known, byHourOfDay);
        var weekly = new double[HoursPerWeek];
        foreach (var (hour, samples) in _byHourOfWeek.Index())
        {
            var usual = daily[hour % HoursPerDay];
            var own = BedsWhileInLine(samples) ?? Math.Max(usual, BedsWhenBusy(samples));
            weekly[hour] = Math.Abs(own - usual) >= MinWeekdayDifference ? own : usual;
        }

        LowerClosingHours(weekly, byHourOfDay.ConvertAll(IsClosing));
        return HourlyProfile.Shortest(weekly);
    }

    private List<Sample> SamplesAtHourOfDay(int hourOfDay) =>
        [.. _byHourOfWeek.Where((_, hour) => hour % HoursPerDay == hourOfDay).SelectMany(samples => samples)];

    /// <summary>One moment, with the beds that were filled and freed until the next.</summary>
    private readonly record struct Sample(int InUse, bool SomebodyInLine, int Filled, int Freed);
}

using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>A forecast of a unit's arrivals, which a staffing policy takes in place of the rates that it was trained on.</summary>
/// <remarks>One can be made only of numbers that pass <see cref="ForecastLimits"/>, so nonsense never reaches a plan.</remarks>
internal sealed class ComingArrivals
{
    private readonly int _firstHourOfWeek;
    private readonly ImmutableArray<double> _perHour;

    // By class, the nurses that it adds to an average arrival. Empty where the mix of classes is not forecast.
    private readonly ImmutableArray<double> _workByClass;

    private ComingArrivals(int firstHourOfWeek, ImmutableArray<double> perHour, ImmutableArray<double> workByClass)
    {
        _firstHourOfWeek = firstHourOfWeek;
        _perHour = perHour;
        _workByClass = workByClass;
    }

    /// <param name="unit">Whose arrivals they are.</param>
    /// <param name="firstHourOfWeek">The first hour, counted on the local clock from Monday 00:00.</param>
    /// <param name="perHour">The mean arrivals of all classes in that hour, and in each that follows.</param>
    /// <param name="classShares">By class, its share of a day's arrivals; empty to keep the policy's own mix.</param>
    /// <returns>Null if the numbers make no sense.</returns>
    public static ComingArrivals? Of(Unit unit, int firstHourOfWeek, ImmutableArray<double> perHour, ImmutableArray<double> classShares)
    {
        if (ForecastLimits.WhyRefused(unit, perHour, classShares) is not null)
            return null;

        var workByClass = classShares.Select((share, patientClass) => share * unit.Need.NursesFor(patientClass));
        return new ComingArrivals(firstHourOfWeek, perHour, [.. workByClass]);
    }

    /// <summary>The arrivals in a stretch of time that starts within the first hour. The last hour stands for any after it.</summary>
    public double During(double startHourOfWeek, double hours)
    {
        var start = startHourOfWeek - _firstHourOfWeek;
        var end = start + hours;
        var arrivals = 0.0;
        for (var hour = 0; hour < end; hour++)
        {
            var overlap = Math.Min(hour + 1, end) - Math.Max(hour, start);
            arrivals += overlap * _perHour[Math.Min(hour, _perHour.Length - 1)];
        }

        return arrivals;
    }

    /// <summary>The same areas, with the forecast's work in the hours that it covers, and their own in the rest of the week.</summary>
    /// <remarks>An area's average patient stays as trained: their stay, their need of nurses and the cost of their wait.</remarks>
    public ImmutableArray<AreaQueueModel> ApplyTo(ImmutableArray<AreaQueueModel> trained)
    {
        var week = Enumerable.Range(0, HourlyProfile.HoursPerWeek);
        double[] trainedArrivals = [.. week.Select(hour => trained.Sum(area => area.WorkIn(hour) / area.Need))];
        return [.. trained.Select(area => area with { Work = WeekOfWork(area, trainedArrivals) })];
    }

    private ImmutableArray<double> WeekOfWork(AreaQueueModel area, double[] trainedArrivals)
    {
        double[] work = [.. Enumerable.Range(0, HourlyProfile.HoursPerWeek).Select(area.WorkIn)];
        var trainedMean = work.Sum() > 0 ? work.Sum() / trainedArrivals.Sum() : 0;
        var forecastMean = _workByClass.IsEmpty ? trainedMean : MeanWorkPerArrival(area);

        foreach (var (ahead, arrivals) in _perHour.Index())
        {
            var hour = (_firstHourOfWeek + ahead) % HourlyProfile.HoursPerWeek;

            // The mix of classes differs by night and by day, of which only the trained rates tell.
            var isMixKnown = trainedMean > 0 && trainedArrivals[hour] > 0;
            var mixOfHour = isMixKnown ? work[hour] / trainedArrivals[hour] / trainedMean : 1;
            work[hour] = arrivals * forecastMean * mixOfHour;
        }

        return [.. work];
    }

    private double MeanWorkPerArrival(AreaQueueModel area) => area.ClassShares.Zip(_workByClass, (share, work) => share * work).Sum();
}

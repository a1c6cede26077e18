using Hospital.Training.Fitting;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Shadow;

/// <summary>The real head counts of a judged period, taken at half past every hour.</summary>
internal sealed class HourlyCensus
{
    private const double HalfPast = 0.5;

    private readonly EvaluationPeriod _period;
    private readonly int _hours;

    public HourlyCensus(VisitLog log, EvaluationPeriod period)
    {
        _period = period;
        _hours = (int)(period.To - period.From);

        var waiting = HeadCounts(log.Visits, from: visit => visit.ArrivalHour, until: visit => visit.ArrivalHour + visit.WaitHours);
        var inBed = HeadCounts(
            log.Visits.Where(visit => visit.WasAdmitted), from: visit => visit.AdmissionHour, until: visit => visit.DepartureHour);
        for (var hour = 0; hour < _hours; hour++)
        {
            var hourOfDay = (int)log.HourOfWeek(period.From + hour + HalfPast) % HoursPerDay;
            MeanWaiting[hourOfDay] += (double)HoursPerDay * waiting[hour] / _hours;
            MeanInBed[hourOfDay] += (double)HoursPerDay * inBed[hour] / _hours;
            PeakPresent = Math.Max(PeakPresent, waiting[hour] + inBed[hour]);
        }
    }

    /// <summary>By hour of the day.</summary>
    public double[] MeanWaiting { get; } = new double[HoursPerDay];

    /// <summary>By hour of the day.</summary>
    public double[] MeanInBed { get; } = new double[HoursPerDay];

    public int PeakPresent { get; }

    /// <summary>For each hour of the period, how many of the visits were then between two of their times.</summary>
    private int[] HeadCounts(IEnumerable<Visit> visits, Func<Visit, double> from, Func<Visit, double> until)
    {
        // First the changes, and then their running sum. The extra entry takes those that fall after the period.
        var counts = new int[_hours + 1];
        foreach (var visit in visits)
        {
            counts[NextCount(from(visit))]++;
            counts[NextCount(until(visit))]--;
        }

        for (var hour = 1; hour < counts.Length; hour++)
            counts[hour] += counts[hour - 1];

        return counts;
    }

    private int NextCount(double hours) => (int)Math.Clamp(Math.Ceiling(hours - _period.From - HalfPast), 0, _hours);
}

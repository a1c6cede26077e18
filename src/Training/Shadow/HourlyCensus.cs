using Hospital.Training.Counterfactuals;
using Hospital.Training.Visits;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Shadow;

/// <summary>The real head counts of a judged period, taken at half past every hour.</summary>
internal sealed class HourlyCensus
{
    private const double HalfPast = 0.5;

    public HourlyCensus(VisitLog log, EvaluationPeriod period)
    {
        var waiting = new Spells(log.Visits, visit => visit.ArrivalHour, visit => visit.WaitEndHour);
        var inBed = new Spells(log.Visits.Where(visit => visit.WasAdmitted), visit => visit.AdmissionHour, visit => visit.DepartureHour);
        var days = (period.To - period.From) / HoursPerDay;
        for (var hour = period.From + HalfPast; hour < period.To; hour++)
        {
            MeanWaiting[log.HourOfDay(hour)] += waiting.CountAt(hour) / days;
            MeanInBed[log.HourOfDay(hour)] += inBed.CountAt(hour) / days;
            PeakPresent = Math.Max(PeakPresent, waiting.CountAt(hour) + inBed.CountAt(hour));
        }
    }

    /// <summary>By hour of the day.</summary>
    public double[] MeanWaiting { get; } = new double[HoursPerDay];

    /// <summary>By hour of the day.</summary>
    public double[] MeanInBed { get; } = new double[HoursPerDay];

    public int PeakPresent { get; }
}

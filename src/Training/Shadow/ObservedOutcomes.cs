using Hospital.Policies.Sites;
using Hospital.Training.Fitting;
using Hospital.Training.Simulation;
using MathNet.Numerics.Statistics;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Shadow;

/// <summary>What happened in the judged period, with no model in it.</summary>
internal sealed class ObservedOutcomes
{
    private readonly VisitLog _log;
    private readonly Unit _unit;
    private readonly EvaluationPeriod _period;
    private readonly ILookup<int, Visit> _visitsByClass;
    private readonly double[][] _waitPercentilesByClass;
    private readonly HourlyCensus _census;

    public ObservedOutcomes(VisitLog log, Unit unit, EvaluationPeriod period)
    {
        _log = log;
        _unit = unit;
        _period = period;
        _visitsByClass = log.Visits.Where(visit => period.Contains(visit.ArrivalHour)).ToLookup(visit => visit.Class);
        _waitPercentilesByClass = [.. Enumerable.Range(0, unit.Classes.Length).Select(WaitPercentiles)];
        _census = new HourlyCensus(log, period);

        Table = new OutcomeTable(unit, period);
        Table.Add(log.Visits);
    }

    public OutcomeTable Table { get; }

    public Observed Figures() => new(
        Visits: _visitsByClass.Sum(visits => visits.Count()),
        MeanWaiting: _census.MeanWaiting.Average(),
        MeanInBed: _census.MeanInBed.Average(),
        PeakPresent: _census.PeakPresent,
        Classes: _unit.ByClassId(FiguresOfClass));

    /// <param name="simulated">Today's practice, replayed.</param>
    public ChartData Charts(OutcomeTable simulated) => new()
    {
        Unit = _unit,
        TrainedFrom = _log.Start,
        Arrivals = [.. Enumerable.Range(0, _unit.Classes.Length).Select(ArrivalsByHourOfDay)],
        Waiting = _census.MeanWaiting,
        InBed = _census.MeanInBed,
        WaitPercentiles = _waitPercentilesByClass,
        BlockWeeks = _period.BlockHours / HourlyProfile.HoursPerWeek,
        ObservedWaits = [.. Table.WaitMinutesByBlock],
        SimulatedWaits = [.. simulated.WaitMinutesByBlock],
    };

    private ObservedClass FiguresOfClass(int patientClass)
    {
        var visits = _visitsByClass[patientClass];
        var visitMinutes = visits.Select(visit => MinutesPerHour * (visit.DepartureHour - visit.ArrivalHour)).Where(double.IsFinite);
        var hasTarget = _unit.Classes[patientClass].TargetMinutes is not null;
        return new ObservedClass(
            Visits: visits.Count(),
            VisitMinutes: visitMinutes.DefaultIfEmpty().Average(),
            WaitMinutes: Table.Of(OutcomeTotals.Wait, patientClass).Mean,
            Wait90Minutes: _waitPercentilesByClass[patientClass][90],
            WithinTargetShare: hasTarget ? Table.Of(OutcomeTotals.TargetShare, patientClass).Mean : null,
            LeftShare: Table.Of(OutcomeTotals.LeftShare, patientClass).Mean);
    }

    /// <summary>In minutes, from the 0th to the 100th; all 0 where nobody was seen.</summary>
    private double[] WaitPercentiles(int patientClass)
    {
        var seen = _visitsByClass[patientClass].Where(visit => visit.WasAdmitted);
        var waits = seen.Select(visit => MinutesPerHour * visit.WaitHours).Order().ToArray();
        return [.. Enumerable.Range(0, 101).Select(percent => waits.Length == 0 ? 0 : SortedArrayStatistics.Percentile(waits, percent))];
    }

    private double[] ArrivalsByHourOfDay(int patientClass)
    {
        var perDay = HoursPerDay / (_period.To - _period.From);
        var arrivals = new double[HoursPerDay];
        foreach (var visit in _visitsByClass[patientClass])
            arrivals[(int)_log.HourOfWeek(visit.ArrivalHour) % HoursPerDay] += perDay;

        return arrivals;
    }
}

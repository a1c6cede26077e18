using Hospital.Policies.Sites;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Simulation;
using Hospital.Training.Visits;
using MathNet.Numerics.Statistics;
using static NodaTime.NodaConstants;

namespace Hospital.Training.Shadow;

/// <summary>What happened in the judged period, with no model in it.</summary>
internal sealed class ObservedOutcomes
{
    private readonly VisitLog _log;
    private readonly Unit _unit;
    private readonly EvaluationPeriod _period;
    private readonly OutcomeTable _table;
    private readonly ILookup<int, Visit> _visitsByClass;
    private readonly double[][] _waitPercentilesByClass;
    private readonly HourlyCensus _census;

    public ObservedOutcomes(HistoryTrial trial)
    {
        _log = trial.Queue.History;
        _unit = trial.Model;
        _period = trial.Period;
        _table = trial.Real;
        _visitsByClass = _log.Visits.Where(visit => _period.Contains(visit.ArrivalHour)).ToLookup(visit => visit.Class);
        _waitPercentilesByClass = [.. Enumerable.Range(0, _unit.Classes.Length).Select(WaitPercentiles)];
        _census = new HourlyCensus(_log, _period);
    }

    public Observed Figures() => new(
        Visits: _visitsByClass.Sum(visits => visits.Count()),
        MeanWaiting: _census.MeanWaiting.Average(),
        MeanInBed: _census.MeanInBed.Average(),
        PeakPresent: _census.PeakPresent,
        Classes: _unit.ByClassId(FiguresOfClass));

    public ChartData Charts() => new()
    {
        Unit = _unit,
        TrainedFrom = _log.Start,
        Arrivals = [.. Enumerable.Range(0, _unit.Classes.Length).Select(ArrivalsByHourOfDay)],
        Waiting = _census.MeanWaiting,
        InBed = _census.MeanInBed,
        WaitPercentiles = _waitPercentilesByClass,
        VisitPercentiles = [.. Enumerable.Range(0, _unit.Classes.Length).Select(VisitPercentiles)],
    };

    private ObservedClass FiguresOfClass(int patientClass)
    {
        var visits = _visitsByClass[patientClass];
        var visitMinutes = visits.Select(visit => MinutesPerHour * (visit.DepartureHour - visit.ArrivalHour)).Where(double.IsFinite);
        var hasTarget = _unit.Classes[patientClass].TargetMinutes is not null;
        return new ObservedClass(
            Visits: visits.Count(),
            VisitMinutes: visitMinutes.DefaultIfEmpty().Average(),
            WaitMinutes: _table.Of(OutcomeTotals.Wait, patientClass).Mean,
            Wait90Minutes: _waitPercentilesByClass[patientClass][90],
            WithinTargetShare: hasTarget ? _table.Of(OutcomeTotals.TargetShare, patientClass).Mean : null,
            LeftShare: _table.Of(OutcomeTotals.LeftShare, patientClass).Mean);
    }

    /// <summary>In minutes, from the 0th to the 100th; all 0 where there are none.</summary>
    private static double[] Percentiles(IEnumerable<double> hours)
    {
        var minutes = hours.Select(duration => MinutesPerHour * duration).Order().ToArray();
        return [.. Enumerable.Range(0, 101).Select(percent => minutes is [] ? 0 : SortedArrayStatistics.Percentile(minutes, percent))];
    }

    private double[] WaitPercentiles(int patientClass) =>
        Percentiles(_visitsByClass[patientClass].Where(visit => visit.WasAdmitted).Select(visit => visit.WaitHours));

    private double[] VisitPercentiles(int patientClass) =>
        Percentiles(_visitsByClass[patientClass].Where(visit => visit.HasEnded).Select(visit => visit.DepartureHour - visit.ArrivalHour));

    private double[] ArrivalsByHourOfDay(int patientClass)
    {
        var perDay = HoursPerDay / (_period.To - _period.From);
        var arrivals = new double[HoursPerDay];
        foreach (var visit in _visitsByClass[patientClass])
            arrivals[_log.HourOfDay(visit.ArrivalHour)] += perDay;

        return arrivals;
    }
}

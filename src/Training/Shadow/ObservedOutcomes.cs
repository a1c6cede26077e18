using Hospital.Policies.Sites;
using Hospital.Training.Fitting;
using MathNet.Numerics.Statistics;

namespace Hospital.Training.Shadow;

/// <summary>What happened in the judged period, with no model in it.</summary>
internal sealed class ObservedOutcomes
{
    private readonly VisitLog _log;
    private readonly EvaluationPeriod _period;
    private readonly ILookup<int, Visit> _judged;
    private readonly double[][] _waitQuantiles;
    private readonly (double[] Waiting, double[] InBed, int Peak) _census;

    public ObservedOutcomes(VisitLog log, Unit unit, EvaluationPeriod period)
    {
        (_log, _period, Unit) = (log, period, unit);
        Ledger = new OutcomeTable(unit, period).Add(log.Visits);
        _judged = log.Visits.Where(visit => period.BlockOf(visit.Came) >= 0).ToLookup(visit => visit.Class);
        _waitQuantiles =
        [
            .. unit.Classes.Select((_, c) =>
                Hundredths([.. _judged[c].Where(visit => visit.WasSeen).Select(visit => 60 * visit.Wait).Order()])),
        ];
        _census = Census();
    }

    public Unit Unit { get; }

    public OutcomeTable Ledger { get; }

    public Observed Figures() => new(
        _judged.Sum(own => own.Count()),
        _census.Waiting.Average(),
        _census.InBed.Average(),
        _census.Peak,
        new(Unit.Classes.Select((patients, c) => KeyValuePair.Create(patients.Id, new ObservedClass(
            _judged[c].Count(),
            _judged[c].Select(visit => 60 * (visit.Gone - visit.Came)).Where(double.IsFinite).DefaultIfEmpty().Average(),
            Ledger.Of(OutcomeTotals.Wait, c).Mean,
            _waitQuantiles[c][90],
            patients.TargetMinutes is null ? null : Ledger.Of(OutcomeTotals.TargetShare, c).Mean,
            Ledger.Of(OutcomeTotals.LeftShare, c).Mean)))));

    public ChartData Pictures(OutcomeTable simulated)
    {
        var arrivals = Unit.Classes.Select(_ => new double[24]).ToArray();
        foreach (var visit in _judged.SelectMany(own => own))
            arrivals[visit.Class][(int)_log.HourOfWeek(visit.Came) % 24] += 24 / (_period.To - _period.From);
        return new ChartData(
            Unit, _log.Start, arrivals, _census.Waiting, _census.InBed, _waitQuantiles,
            _period.BlockHours / HourlyProfile.Week, [.. Ledger.WaitMinutesByBlock], [.. simulated.WaitMinutesByBlock]);
    }

    private static double[] Hundredths(double[] sorted) =>
        [.. Enumerable.Range(0, 101).Select(hundredth => sorted.Length == 0 ? 0 : SortedArrayStatistics.Percentile(sorted, hundredth))];

    /// <summary>Head counts at the half of every hour.</summary>
    private (double[] Waiting, double[] InBed, int Peak) Census()
    {
        var hours = (int)(_period.To - _period.From);
        var (waitingChanges, bedChanges) = (new int[hours + 1], new int[hours + 1]);
        foreach (var visit in _log.Visits)
        {
            waitingChanges[Next(visit.Came)]++;
            waitingChanges[Next(visit.Came + visit.Wait)]--;
            bedChanges[Next(visit.Seen)]++;
            bedChanges[visit.WasSeen ? Next(visit.Gone) : hours]--;
        }

        var (meanWaiting, meanInBed, waiting, inBed, peak) = (new double[24], new double[24], 0, 0, 0);
        for (var hour = 0; hour < hours; hour++)
        {
            (waiting, inBed) = (waiting + waitingChanges[hour], inBed + bedChanges[hour]);
            var ofDay = (int)_log.HourOfWeek(_period.From + hour + 0.5) % 24;
            (meanWaiting[ofDay], meanInBed[ofDay]) =
                (meanWaiting[ofDay] + (24.0 * waiting / hours), meanInBed[ofDay] + (24.0 * inBed / hours));
            peak = Math.Max(peak, waiting + inBed);
        }

        return (meanWaiting, meanInBed, peak);

        int Next(double moment) => (int)Math.Clamp(Math.Ceiling(moment - _period.From - 0.5), 0, hours);
    }
}

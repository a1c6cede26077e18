using Hospital.Training.Bottlenecks;
using Hospital.Training.Counterfactuals;
using Hospital.Training.Fitting;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;
using Hospital.Training.Visits;
using NodaTime;

namespace Hospital.Reproduction.Departments;

/// <summary>What a synthetic department's history predicts of holding beds and overflowing at once, held against its truth.</summary>
internal sealed class HoldsTrial
{
    private readonly DepartmentHistory _history;
    private readonly Instant _from;
    private readonly Instant _to;

    public HoldsTrial(Department department)
    {
        _history = new DepartmentHistory(department);
        var site = _history.SiteThatAllows;
        var log = VisitLog.Of(site, site.Units[0], _history.Events);
        var queue = new QueueAnalysis(log);
        var period = EvaluationPeriod.Of(log);
        Trial = new HistoryTrial(queue, period, new SiteFit(site).Add(queue).Site.Units[0], new RunContext { Threads = 1 });
        _from = log.At(period.From);
        _to = log.At(period.To);
    }

    public HistoryTrial Trial { get; }

    public CandidatePolicy Holding(int heldBeds) =>
        new("holding", Trial.Model, new KeepsLastBeds(Trial.Model.FindArea("main"), heldBeds));

    /// <summary>Each level's mean wait, and the cost an hour.</summary>
    public (List<Prediction> Waits, Prediction Cost) Predict(int heldBeds)
    {
        var comparison = Trial.Placements.CompareWithPractice(Holding(heldBeds));
        var truth = _history.VisitsIn(_history.Department with { Order = StaffOrder.Acuity, HeldBeds = heldBeds, OverflowAfterHours = 0 });

        var waits = _history.Department.Mix.Select(
            (_, level) => Of(OutcomeTotals.Wait, level, visits => DepartmentHistory.MeanWait(visits, _from, _to, level)));
        var cost = Of(OutcomeTotals.HourlyCost, level: null, visits => DepartmentHistory.HourlyCost(visits, _from, _to, Trial.Model));
        return ([.. waits], cost);

        Prediction Of(OutcomeTotals.Ratio figure, int? level, Func<List<SyntheticVisit>, double> measure) =>
            new(comparison.Level(figure, level), comparison.Change(figure, level), measure(truth), measure(_history.Visits));
    }
}

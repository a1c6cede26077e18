using Hospital.Training.Shadow;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Reproduction.Departments;

/// <summary>A mean wait that shadow evaluation predicted, beside the truth for the same patients. All are in minutes.</summary>
/// <param name="Wait">As predicted.</param>
/// <param name="Change">From what happened, as predicted.</param>
/// <param name="TrueWait">In the other past.</param>
/// <param name="RealWait">In the past that happened.</param>
internal sealed record Prediction(Estimate Wait, Estimate Change, double TrueWait, double RealWait)
{
    /// <summary>An error in a shorter wait is measured against this, so that 15% is never less than 3 minutes.</summary>
    private const double MinScaleMinutes = 20;

    /// <summary>Half of the last digit that a report gives of a wait. Without it, an exact answer of no change could miss.</summary>
    private const double Rounding = 0.05;

    public double RelativeError => Math.Abs(Wait.Mean - TrueWait) / Math.Max(MinScaleMinutes, TrueWait);

    public bool CoversWait => Math.Abs(Wait.Mean - TrueWait) <= Wait.HalfWidth + Rounding;

    public bool CoversChange => Math.Abs(Change.Mean - (TrueWait - RealWait)) <= Change.HalfWidth + Rounding;
}

/// <summary>Shadow evaluation of one synthetic department, held against its truth.</summary>
internal sealed class DepartmentTrial
{
    private const int FirstOpenLevel = 2;

    private readonly DepartmentHistory _history;

    public DepartmentTrial(Department department, int threads = 1)
    {
        _history = new DepartmentHistory(department);
        var site = _history.Site;
        var evaluation = new ShadowEvaluation(site, site.Units[0], _history.Events, new RunContext { Threads = threads })
        {
            Priorities = ["acuity", "fifo"],
        };
        Result = evaluation.Run();
    }

    public Department Department => _history.Department;

    public ShadowResult Result { get; }

    /// <summary>For each level that is not protected, under each of the two orders.</summary>
    public List<Prediction> Orders() => [.. Order("acuity", StaffOrder.Acuity), .. Order("fifo", StaffOrder.Fifo)];

    /// <summary>For each of the usual changes that was answered.</summary>
    public List<Prediction> Changes()
    {
        var others = new Dictionary<string, Department>
        {
            ["beds+2"] = Department.WithMoreBeds(2),
            ["beds-2"] = Department.WithMoreBeds(-2),
            ["boarding4h"] = Department with { MaxBoardingHours = 4 },
            ["turnoverHalved"] = Department with { CleaningShare = 0.5 },
        };
        var answered = Result.Changes.Where(change => change.Value.Supported);
        return [.. answered.Select(change => Change(change.Value, others[change.Key]))];
    }

    private Prediction Change(ChangeEffect effect, Department other) =>
        new(effect.WaitMinutes!.Value, effect.WaitChangeMinutes!.Value, MeanWait(_history.VisitsIn(other)), MeanWait(_history.Visits));

    private IEnumerable<Prediction> Order(string policy, StaffOrder order)
    {
        var truth = _history.VisitsIn(Department with { Order = order });
        for (var level = FirstOpenLevel; level < Department.Mix.Length; level++)
        {
            var effect = Result.Policies[policy].Classes.GetAt(level).Value;
            yield return new Prediction(
                effect.WaitMinutes, effect.WaitChangeMinutes, MeanWait(truth, level), MeanWait(_history.Visits, level));
        }
    }

    private double MeanWait(List<SyntheticVisit> visits, int? level = null) =>
        DepartmentHistory.MeanWait(visits, Result.From, Result.To, level);
}

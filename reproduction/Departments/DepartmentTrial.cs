using Hospital.Training.Shadow;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Reproduction.Departments;

/// <summary>A mean wait in minutes, or a cost, that shadow evaluation predicted, beside the truth for the same patients.</summary>
/// <param name="Level">As predicted.</param>
/// <param name="Change">From what happened, as predicted.</param>
/// <param name="Truth">In the other past.</param>
/// <param name="Real">In the past that happened.</param>
internal sealed record Prediction(Estimate Level, Estimate Change, double Truth, double Real)
{
    /// <summary>An error in a shorter wait is measured against this, so that 15% is never less than 3 minutes.</summary>
    private const double MinScaleMinutes = 20;

    /// <summary>Half of the last digit that a report gives of a wait. Without it, an exact answer of no change could miss.</summary>
    private const double Rounding = 0.05;

    public double RelativeError => Math.Abs(Level.Mean - Truth) / Math.Max(MinScaleMinutes, Truth);

    public double TrueChange => Truth - Real;

    public bool CoversLevel => Math.Abs(Level.Mean - Truth) <= Level.HalfWidth + Rounding;

    public bool CoversChange => Math.Abs(Change.Mean - TrueChange) <= Change.HalfWidth + Rounding;
}

/// <summary>Shadow evaluation of one synthetic department, held against its truth.</summary>
internal sealed class DepartmentTrial
{
    private const int FirstOpenLevel = 2;

    private readonly DepartmentHistory _history;
    private readonly Dictionary<string, List<SyntheticVisit>> _truthByPolicy;

    public DepartmentTrial(Department department)
    {
        _history = new DepartmentHistory(department);
        var site = _history.Site;
        var evaluation = new ShadowEvaluation(site, site.Units[0], _history.Events, new RunContext { Threads = 1 })
        {
            Priorities = ["acuity", "fifo"],
        };
        Result = evaluation.Run();
        _truthByPolicy = new()
        {
            ["acuity"] = _history.VisitsIn(department with { Order = StaffOrder.Acuity }),
            ["fifo"] = _history.VisitsIn(department with { Order = StaffOrder.Fifo }),
        };
    }

    public Department Department => _history.Department;

    public ShadowResult Result { get; }

    /// <summary>For each level that is not protected, under each of the two orders.</summary>
    public List<Prediction> Orders() => WaitsOf(FirstOpenLevel, Department.Mix.Length - FirstOpenLevel);

    /// <summary>The same for the protected levels.</summary>
    public List<Prediction> ProtectedUnderOrders() => WaitsOf(firstLevel: 0, levels: FirstOpenLevel);

    /// <summary>The weighted cost an hour, on which a gain is claimed, under each of the two orders.</summary>
    public List<Prediction> Costs() => [.. _truthByPolicy.Select(truth => Cost(Result.Policies[truth.Key], truth.Value))];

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

    private List<Prediction> WaitsOf(int firstLevel, int levels)
    {
        var predictions = new List<Prediction>();
        foreach (var (policy, truth) in _truthByPolicy)
        {
            for (var level = firstLevel; level < firstLevel + levels; level++)
            {
                var effect = Result.Policies[policy].Classes.GetAt(level).Value;
                var real = MeanWait(_history.Visits, level);
                predictions.Add(new Prediction(effect.WaitMinutes, effect.WaitChangeMinutes, MeanWait(truth, level), real));
            }
        }

        return predictions;
    }

    private Prediction Cost(PolicyEffect effect, List<SyntheticVisit> truth) =>
        new(effect.Cost, effect.CostChange, HourlyCost(truth), HourlyCost(_history.Visits));

    private double HourlyCost(List<SyntheticVisit> visits) =>
        DepartmentHistory.HourlyCost(visits, Result.From, Result.To, Result.Charts.Unit);

    private double MeanWait(List<SyntheticVisit> visits, int? level = null) =>
        DepartmentHistory.MeanWait(visits, Result.From, Result.To, level);
}

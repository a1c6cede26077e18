using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Crowding;
using Hospital.Training.Simulation;

namespace Hospital.Training.WaitLimit;

/// <summary>Exact costs for two classes, one of which has a limit on its mean wait.</summary>
internal sealed class ConstrainedModel
{
    private const double MostWork = 5e8;

    private readonly ExactModel _exact;
    private readonly int[] _limitedFirst;
    private readonly int[] _otherFirst;
    private readonly double _arrivalsPerMinute;
    private readonly double _limitMinutes;

    private ConstrainedModel(SlowdownChain model, int limited)
    {
        _exact = new ExactModel(model, limited);
        (_limitedFirst, _otherFirst) = (_exact.Guarded([limited, 1 - limited]), _exact.Guarded([1 - limited, limited]));
        (_arrivalsPerMinute, _limitMinutes) = (model.Arrivals[limited] / 60, model.Unit.Classes[limited].MeanWaitLimitMinutes!.Value);
    }

    /// <summary>
    /// Null unless the unit is a small Markov model in which every limited patient gets a bed, so that Little's law gives their wait.
    /// </summary>
    public static ConstrainedModel? Of(Unit unit)
    {
        var limited = unit.Classes[0].MeanWaitLimitMinutes is null ? 1 : 0;
        if (unit.Classes.Length != 2 || unit.Classes[limited] is not { Patience: null, Limit: null, Arrivals.Mean: > 0 })
            return null;
        try
        {
            var model = new SlowdownChain(unit);
            return model.Inexact is null && ExactModel.Work(model) <= MostWork ? new ConstrainedModel(model, limited) : null;
        }
        catch (PolicyNotApplicableException)
        {
            return null;
        }
    }

    public (double Cost, double WaitMinutes) Evaluate(ThresholdPolicy rule)
    {
        var figures = _exact.Evaluate(_exact.Tabulate((present, _) =>
            new StateAction(_otherFirst, _limitedFirst, rule.ChanceLimitedFirst(present.Where((_, c) => rule.Counts(c)).Sum()))));
        return (figures.Cost, figures.Waiting / _arrivalsPerMinute);
    }

    public (double Cost, double Excess) Judge(ThresholdPolicy rule)
    {
        var (cost, wait) = Evaluate(rule);
        return (cost, wait - _limitMinutes);
    }

    /// <summary>The least cost of any policy within the limit, by cutting planes on the price of the limited class's waiting.</summary>
    public double Optimum()
    {
        var bound = _limitMinutes * _arrivalsPerMinute;
        var policy = _exact.Tabulate((_, _) => new StateAction(_limitedFirst));
        var (within, over) = (_exact.Evaluate(policy), _exact.Optimise(policy));
        if (over.Waiting <= bound)
            return over.Cost;

        for (var round = 1; ; round++)
        {
            var price = (within.Cost - over.Cost) / (over.Waiting - within.Waiting);
            var next = _exact.Optimise(policy, price);
            var (line, reached) = (within.Cost + (price * within.Waiting), next.Cost + (price * next.Waiting));
            if (round == 30 || reached > line * (1 - 1e-6))
                return line - (price * bound);
            (within, over) = next.Waiting <= bound ? (next, over) : (within, next);
        }
    }
}

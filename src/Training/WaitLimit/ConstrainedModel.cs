using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Crowding;
using Hospital.Training.Simulation;

namespace Hospital.Training.WaitLimit;

/// <summary>Exact costs for two classes, one of which has a limit on its mean wait.</summary>
internal sealed class ConstrainedModel
{
    private const double MaxWork = 5e8;
    private const int MaxCuts = 30;
    private const double MinRelativeImprovement = 1e-6;

    private readonly ExactModel _exact;
    private readonly int[] _limitedFirst;
    private readonly int[] _otherFirst;

    // Of the limited class.
    private readonly double _arrivalsPerMinute;
    private readonly double _limitMinutes;

    private ConstrainedModel(SlowdownChain chain, int limitedClass)
    {
        var otherClass = 1 - limitedClass;
        _exact = new ExactModel(chain, watchedClass: limitedClass);
        _limitedFirst = _exact.ProtectedFirst([limitedClass, otherClass]);
        _otherFirst = _exact.ProtectedFirst([otherClass, limitedClass]);
        _arrivalsPerMinute = chain.ArrivalRates[limitedClass] / 60;
        _limitMinutes = chain.Unit.Classes[limitedClass].MeanWaitLimitMinutes!.Value;
    }

    /// <summary>
    /// Null unless the unit is a small Markov model in which every limited patient gets a bed, so that Little's law gives their wait.
    /// </summary>
    public static ConstrainedModel? Of(Unit unit)
    {
        if (unit.Classes.Length != 2)
            return null;

        var limitedClass = unit.Classes[0].MeanWaitLimitMinutes is null ? 1 : 0;
        var allGetABed = unit.Classes[limitedClass] is { Patience: null, Limit: null, Arrivals.Mean: > 0 };
        if (!allGetABed)
            return null;

        try
        {
            var chain = new SlowdownChain(unit);
            var isSolvable = chain.WhyInexact() is null && ExactModel.Work(chain) <= MaxWork;
            return isSolvable ? new ConstrainedModel(chain, limitedClass) : null;
        }
        catch (PolicyNotApplicableException)
        {
            return null;
        }
    }

    public ThresholdOutcome Evaluate(ThresholdPolicy policy)
    {
        var averages = AveragesOf(policy);
        return new ThresholdOutcome(averages.Cost, MinutesOverLimit: WaitMinutes(averages) - _limitMinutes);
    }

    /// <summary>The limited class's mean wait.</summary>
    public double WaitMinutes(ThresholdPolicy policy) => WaitMinutes(AveragesOf(policy));

    /// <summary>The least cost of any policy within the limit, by cutting planes on the price of the limited class's waiting.</summary>
    /// <remarks>
    /// It holds one policy within the limit and one over it, and sets the price at which they cost the same. If the best policy at that
    /// price is cheaper, it replaces the one on its side of the limit. If not, the optimum is the mix of the two that just meets the limit.
    /// </remarks>
    public double Optimum()
    {
        var maxWaiting = _limitMinutes * _arrivalsPerMinute;
        var actions = _exact.Tabulate(_ => new StateAction(_limitedFirst));
        var withinLimit = _exact.Evaluate(actions);
        var overLimit = _exact.Optimise(actions);

        // The cheapest policy of all may keep the limit anyway.
        if (overLimit.Waiting <= maxWaiting)
            return overLimit.Cost;

        for (var cut = 1; ; cut++)
        {
            var price = (withinLimit.Cost - overLimit.Cost) / (overLimit.Waiting - withinLimit.Waiting);
            var costOfEither = withinLimit.WithPrice(price);
            var bestAtPrice = _exact.Optimise(actions, price);
            if (cut == MaxCuts || bestAtPrice.WithPrice(price) > costOfEither * (1 - MinRelativeImprovement))
                return costOfEither - (price * maxWaiting);

            if (bestAtPrice.Waiting <= maxWaiting)
                withinLimit = bestAtPrice;
            else
                overLimit = bestAtPrice;
        }
    }

    private ExactCost AveragesOf(ThresholdPolicy policy) => _exact.Evaluate(_exact.Tabulate(state => ActionOf(policy, state)));

    private StateAction ActionOf(ThresholdPolicy policy, HeadCounts state)
    {
        var headCount = state.Present.Where((_, c) => policy.IsCounted(c)).Sum();
        return new StateAction(_otherFirst, OtherOrder: _limitedFirst, ChanceOfOther: policy.ChanceLimitedFirst(headCount));
    }

    private double WaitMinutes(ExactCost averages) => averages.Waiting / _arrivalsPerMinute;
}

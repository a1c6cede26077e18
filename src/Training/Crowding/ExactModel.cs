using System.Collections.Immutable;
using Hospital.Policies.Priority;
using MathNet.Numerics;

namespace Hospital.Training.Crowding;

/// <summary>Exact costs and policy iteration for a small <see cref="SlowdownChain"/>.</summary>
/// <remarks>A policy here is one <see cref="StateAction"/> for each state of the <see cref="StateSpace"/>.</remarks>
internal sealed class ExactModel
{
    // Every order of the classes is tried in every state.
    private const int MaxClasses = 4;
    private const int MaxMatrixCells = 40_000_000;
    private const int MaxIterations = 100;
    private const double RelativeDiscountRate = 1e-10;

    // Without this margin, rounding could swap two equally good orders for ever.
    private const double MinRelativeImprovement = 1e-8;

    private readonly SlowdownChain _chain;
    private readonly int _watchedClass;
    private readonly StateSpace _space;
    private readonly BandedChain _solver;
    private readonly int[][] _allowedOrders;

    /// <param name="chain">One for which <see cref="Work"/> is finite.</param>
    /// <param name="watchedClass">The class whose queue is reported, and can be priced.</param>
    public ExactModel(SlowdownChain chain, int watchedClass = 0)
    {
        _chain = chain;
        _watchedClass = watchedClass;
        _space = new StateSpace(chain);

        var typicalRate = chain.ArrivalRates.Sum() + chain.DischargeRateAt(0, 0);
        _solver = new BandedChain(_space.States.Length, (int)StateSpace.Bandwidth(chain), RelativeDiscountRate * typicalRate);

        var orders = Permutations([.. chain.Classes]).Select(ProtectedFirst);
        _allowedOrders = [.. orders.DistinctBy(order => string.Concat(order))];
    }

    /// <summary>About the multiplications that one evaluation takes; infinite if it would not fit in memory.</summary>
    public static double Work(SlowdownChain chain)
    {
        var bandwidth = StateSpace.Bandwidth(chain);
        var cellsBelowDiagonal = StateSpace.Size(chain) * bandwidth;
        var fits = 2 * cellsBelowDiagonal <= MaxMatrixCells && chain.ClassCount <= MaxClasses;
        return fits ? cellsBelowDiagonal * bandwidth : double.PositiveInfinity;
    }

    public StateAction[] Tabulate(Func<HeadCounts, StateAction> choose) => [.. _space.States.Select(choose)];

    public StateAction[] Tabulate(Ranking ranking) => Tabulate(state =>
    {
        var scores = new double[_chain.ClassCount];
        ranking([.. state.Present], state.InBed, scores);

        var order = new int[_chain.ClassCount];
        _chain.Order(scores, order);
        return new StateAction(order);
    });

    /// <summary>An order with the protected classes moved to the front.</summary>
    public int[] ProtectedFirst(IReadOnlyList<int> order) => [.. order.OrderBy(c => _chain.Unit.Classes[c].Protected ? c : int.MaxValue)];

    public ExactCost Evaluate(StateAction[] policy) => Evaluate(policy, waitingPrice: 0).Averages;

    /// <summary>Policy iteration: evaluates a policy, takes the best order in each state by those values, and repeats.</summary>
    /// <param name="policy">The start, which is improved in place.</param>
    /// <param name="waitingPrice">Added to the cost for each hour that a patient of the watched class waits.</param>
    public ExactCost Optimise(StateAction[] policy, double waitingPrice = 0)
    {
        var evaluation = Evaluate(policy, waitingPrice);
        for (var iteration = 1; iteration < MaxIterations; iteration++)
        {
            var changed = Improve(policy, evaluation);
            if (!changed)
                break;

            evaluation = Evaluate(policy, waitingPrice);
        }

        return evaluation.Averages;
    }

    public ExactPolicy ToPolicy(StateAction[] policy)
    {
        var places = string.Concat(policy.SelectMany(PlaceDigits));
        return new ExactPolicy(_chain.MaxPresent, _chain.BedsInState, places);

        IEnumerable<char> PlaceDigits(StateAction action) => _chain.Classes.Select(c => (char)('0' + Array.IndexOf(action.Order, c)));
    }

    private static IEnumerable<int[]> Permutations(ImmutableArray<int> items)
    {
        if (items.IsEmpty)
            yield return [];

        foreach (var first in items)
        {
            foreach (var rest in Permutations(items.Remove(first)))
                yield return [first, .. rest];
        }
    }

    private Evaluation Evaluate(StateAction[] policy, double waitingPrice)
    {
        var costRates = new double[policy.Length];
        var queues = new double[policy.Length];
        _solver.Clear();
        for (var state = 0; state < policy.Length; state++)
        {
            foreach (var (counts, shareOfTime) in BedUses(_space.States[state], policy[state]))
            {
                costRates[state] += shareOfTime * _space.CostRate(counts);
                queues[state] += shareOfTime * counts.Waiting(_watchedClass);
                foreach (var transition in _space.TransitionsFrom(counts))
                    AddTransition(state, transition.Next, shareOfTime * transition.Rate, policy);
            }
        }

        _solver.Reduce();
        var cost = _solver.Solve(costRates);
        var queue = _solver.Solve(queues);

        var values = cost.RelativeValues;
        Vectors.AddScaled(values, queue.RelativeValues, waitingPrice);
        return new Evaluation(new ExactCost(cost.Average, queue.Average), values, waitingPrice);
    }

    /// <summary>Adds a move to the state that follows once the policy has filled any free bed.</summary>
    private void AddTransition(int from, HeadCounts next, double rate, StateAction[] policy)
    {
        var action = policy[_space.NumberOf(next)];
        _solver.Add(from, _space.NumberAfterFilling(next, action.Order), rate * (1 - action.ChanceOfOther));
        if (action.OtherOrder is not null)
            _solver.Add(from, _space.NumberAfterFilling(next, action.OtherOrder), rate * action.ChanceOfOther);
    }

    /// <summary>Who is in the beds in a state, and for what share of its time. Empty for a number that stands for no state.</summary>
    private BedUse[] BedUses(HeadCounts state, StateAction action)
    {
        if (!_chain.Unit.Preemptive)
            return _space.WithFreeBeds(state, freeBeds: 0) is { } counts ? [new BedUse(counts, ShareOfTime: 1)] : [];

        var usual = _space.FillBeds(state, action.Order);
        if (action.OtherOrder is null)
            return [new BedUse(usual, ShareOfTime: 1)];

        // An order that is drawn holds until the next event.
        var other = _space.FillBeds(state, action.OtherOrder);
        var usualHours = (1 - action.ChanceOfOther) * HoursToNextEvent(usual);
        var otherHours = action.ChanceOfOther * HoursToNextEvent(other);
        var totalHours = usualHours + otherHours;
        return [new BedUse(usual, usualHours / totalHours), new BedUse(other, otherHours / totalHours)];
    }

    private double HoursToNextEvent(HeadCounts counts) => 1 / (_space.TransitionsFrom(counts).Sum(transition => transition.Rate) + 1e-300);

    /// <returns>Whether any state's order changed.</returns>
    private bool Improve(StateAction[] policy, Evaluation evaluation)
    {
        var changed = false;
        for (var state = 0; state < policy.Length; state++)
        {
            if (_space.WithFreeBeds(_space.States[state], freeBeds: 1) is not { } counts)
                continue;

            var bestOrder = _allowedOrders.MinBy(order => CostOfOrder(counts, order, evaluation))!;
            var bestCost = CostOfOrder(counts, bestOrder, evaluation);
            var currentCost = CostOfOrder(counts, policy[state].Order, evaluation);
            if (bestCost < currentCost && !bestCost.AlmostEqualRelative(currentCost, MinRelativeImprovement))
            {
                policy[state] = new StateAction(bestOrder);
                changed = true;
            }
        }

        return changed;
    }

    /// <summary>The cost of filling the beds in an order once, and following the evaluated policy from then on.</summary>
    private double CostOfOrder(HeadCounts counts, int[] order, Evaluation evaluation)
    {
        var filled = _space.FillBeds(counts, order);
        var value = evaluation.RelativeValues[_space.NumberOf(filled)];
        if (!_chain.Unit.Preemptive)
            return value;

        // With preemption every order gives the same state. Orders differ in what it costs, and in how fast it changes.
        var valueChangeRate = 0.0;
        foreach (var transition in _space.TransitionsFrom(filled))
            valueChangeRate += transition.Rate * (evaluation.RelativeValues[_space.NumberOf(transition.Next)] - value);

        return _space.CostRate(filled) + (evaluation.WaitingPrice * filled.Waiting(_watchedClass)) + valueChangeRate;
    }

    private readonly record struct BedUse(HeadCounts Counts, double ShareOfTime);

    /// <summary>A policy's averages, and by state its relative values with the price of waiting included.</summary>
    private sealed record Evaluation(ExactCost Averages, double[] RelativeValues, double WaitingPrice);
}

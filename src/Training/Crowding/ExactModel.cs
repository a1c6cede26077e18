using System.Collections.Immutable;
using Hospital.Policies.Priority;
using MathNet.Numerics;

namespace Hospital.Training.Crowding;

/// <summary>What a policy does in one state: one order of the classes, or with some chance another.</summary>
internal readonly record struct StateAction(int[] Order, int[]? Otherwise = null, double ChanceOtherwise = 0);

/// <summary>A policy's exact long-run averages.</summary>
/// <param name="Cost">For each hour.</param>
/// <param name="Waiting">The number waiting of the watched class.</param>
internal readonly record struct ExactCost(double Cost, double Waiting);

/// <summary>
/// Exact costs and policy iteration for a small <see cref="SlowdownChain"/>, with its states numbered as in a <see cref="ExactPolicy"/>.
/// </summary>
internal sealed class ExactModel
{
    private const int MostClasses = 4;
    private const int MostCells = 40_000_000;

    private readonly SlowdownChain _model;
    private readonly int _watched;
    private readonly BandedChain _chain;
    private readonly (int[] Present, int[] InBed)[] _states;
    private readonly int[][] _orders;

    /// <param name="model">One for which <see cref="Work"/> is finite.</param>
    /// <param name="watched">The class whose queue is reported, and can be priced.</param>
    public ExactModel(SlowdownChain model, int watched = 0)
    {
        (_model, _watched) = (model, watched);
        _states = [.. Enumerable.Range(0, (int)ExactPolicy.States(model.Most, model.HeldBeds)).Select(Decode)];
        _chain = new BandedChain(_states.Length, (int)Band(model), 1e-10 * model.Arrivals.Append(model.DischargeRateAt(0, 0)).Sum());
        _orders = [.. Permutations([.. Enumerable.Range(0, model.Classes)]).Select(Guarded).DistinctBy(order => string.Concat(order))];
    }

    /// <summary>About the multiplications that one evaluation takes; infinite if it would not fit in memory.</summary>
    public static double Work(SlowdownChain model) =>
        ExactPolicy.States(model.Most, model.HeldBeds) * Band(model) is var cells && 2 * cells <= MostCells && model.Classes <= MostClasses
            ? cells * Band(model)
            : double.PositiveInfinity;

    public StateAction[] Tabulate(Func<int[], int[], StateAction> choose) => [.. _states.Select(state => choose(state.Present, state.InBed))];

    public StateAction[] Tabulate(Ranking ranking) => Tabulate((present, inBed) =>
    {
        var (scores, order) = (new double[present.Length], new int[present.Length]);
        ranking([.. present.Select(count => (double)count)], inBed, scores);
        _model.Order(scores, order);
        return new StateAction(order);
    });

    /// <summary>An order with the protected classes moved to the front.</summary>
    public int[] Guarded(IReadOnlyList<int> order) => [.. order.OrderBy(c => _model.Unit.Classes[c].Protected ? c : int.MaxValue)];

    public ExactCost Evaluate(StateAction[] policy) => Evaluate(policy, 0).Figures;

    /// <summary>
    /// Policy iteration, from <paramref name="policy"/> and in place, with a price on each hour that the watched class waits.
    /// </summary>
    public ExactCost Optimise(StateAction[] policy, double price = 0)
    {
        for (var round = 1; ; round++)
        {
            var (figures, values) = Evaluate(policy, price);
            if (round == 100 || !Improve(policy, values, price))
                return figures;
        }
    }

    public ExactPolicy Table(StateAction[] policy) => new(
        _model.Most,
        _model.HeldBeds,
        string.Concat(
            policy.SelectMany(choice => Enumerable.Range(0, _model.Classes).Select(c => (char)('0' + Array.IndexOf(choice.Order, c))))));

    private static double Band(SlowdownChain model) =>
        (ExactPolicy.States(model.Most, model.HeldBeds) / (model.Most[0] + 1)) + Math.Pow(model.HeldBeds + 1, model.Classes - 1) - 1;

    private static IEnumerable<int[]> Permutations(ImmutableArray<int> items) =>
        items.IsEmpty ? [[]] : items.SelectMany(first => Permutations(items.Remove(first)).Select(rest => (int[])[first, .. rest]));

    private (ExactCost Figures, double[] Values) Evaluate(StateAction[] policy, double price)
    {
        var (costs, queues) = (new double[_states.Length], new double[_states.Length]);
        _chain.Clear();
        foreach (var (state, (present, held)) in _states.Index())
        {
            foreach (var (inBed, share) in Allocations(present, held, policy[state]))
            {
                costs[state] += share * CostRate(present, inBed);
                queues[state] += share * (present[_watched] - inBed[_watched]);
                foreach (var (rate, nextPresent, nextInBed) in Moves(present, inBed))
                {
                    var choice = policy[Number(nextPresent, nextInBed)];
                    _chain.Add(state, Settled(nextPresent, nextInBed, choice.Order), share * rate * (1 - choice.ChanceOtherwise));
                    if (choice.Otherwise is { } otherwise)
                        _chain.Add(state, Settled(nextPresent, nextInBed, otherwise), share * rate * choice.ChanceOtherwise);
                }
            }
        }

        _chain.Reduce();
        var (cost, queue) = (_chain.Solve(costs), _chain.Solve(queues));
        Vectors.AddScaled(cost.Values, queue.Values, price);
        return (new ExactCost(cost.Gain, queue.Gain), cost.Values);
    }

    private bool Improve(StateAction[] policy, double[] values, double price)
    {
        var improved = false;
        foreach (var (state, (present, held)) in _states.Index())
        {
            if (Held(present, held, free: 1) is not { } before)
                continue;

            var best = _orders.MinBy(Value)!;
            if (Value(best) < Value(policy[state].Order) && !Value(best).AlmostEqualRelative(Value(policy[state].Order), 1e-8))
                (policy[state], improved) = (new StateAction(best), true);

            double Value(int[] order)
            {
                var inBed = Filled(present, before, order);
                return !_model.Unit.Preemptive ? values[Number(present, inBed)]
                    : CostRate(present, inBed) + (price * (present[_watched] - inBed[_watched]))
                        + Moves(present, inBed).Sum(move => move.Rate * (values[Number(move.Present, move.InBed)] - values[state]));
            }
        }

        return improved;
    }

    /// <summary>Who is in the beds in a state, and for what share of its time. An order that is drawn holds until the next event.</summary>
    private (int[] InBed, double Share)[] Allocations(int[] present, int[] held, StateAction choice)
    {
        if (!_model.Unit.Preemptive)
            return Held(present, held, free: 0) is { } inBed ? [(inBed, 1)] : [];

        var first = Filled(present, held, choice.Order);
        if (choice.Otherwise is null)
            return [(first, 1)];

        var second = Filled(present, held, choice.Otherwise);
        var (a, b) = ((1 - choice.ChanceOtherwise) * Sojourn(first), choice.ChanceOtherwise * Sojourn(second));
        return [(first, a / (a + b)), (second, b / (a + b))];

        double Sojourn(int[] inBed) => 1 / (Moves(present, inBed).Sum(move => move.Rate) + 1e-300);
    }

    /// <summary>Completes a state's beds with the last class's, so that so many are free; null if no such state exists.</summary>
    private int[]? Held(int[] present, int[] held, int free)
    {
        if (_model.Unit.Preemptive)
            return held;
        int[] inBed = [.. held[..^1], Math.Min(_model.Beds - free, present.Sum()) - held.Sum()];
        return inBed[^1] >= 0 && inBed.Zip(present).All(pair => pair.First <= pair.Second) ? inBed : null;
    }

    private IEnumerable<(double Rate, int[] Present, int[] InBed)> Moves(int[] present, int[] inBed)
    {
        for (var c = 0; c < present.Length; c++)
        {
            if (present[c] < _model.Most[c])
                yield return (_model.Arrivals[c], Plus(present, c, 1), inBed);
            if (inBed[c] > 0)
                yield return (inBed[c] * _model.DischargeRateAt(c, present[c]), Plus(present, c, -1), Plus(inBed, c, -1));
            if (present[c] > inBed[c] && _model.Leaving[c] > 0)
                yield return ((present[c] - inBed[c]) * _model.Leaving[c], Plus(present, c, -1), inBed);
        }

        static int[] Plus(int[] counts, int c, int change)
        {
            int[] changed = [.. counts];
            changed[c] += change;
            return changed;
        }
    }

    private double CostRate(int[] present, int[] inBed) => present.Select((count, c) => _model.CostRate(c, count, inBed[c])).Sum();

    private int[] Filled(int[] present, int[] inBed, int[] order)
    {
        int[] filled = [.. inBed];
        _model.Fill(present, filled, order);
        return filled;
    }

    private int Settled(int[] present, int[] inBed, int[] order) =>
        Number(present, _model.Unit.Preemptive ? inBed : Filled(present, inBed, order));

    private int Number(int[] present, int[] inBed) => ExactPolicy.StateOf(_model.Most, _model.HeldBeds, present, inBed);

    private (int[] Present, int[] InBed) Decode(int state)
    {
        var (present, inBed) = (new int[_model.Classes], new int[_model.Classes]);
        for (var c = inBed.Length - 2; c >= 0; c--)
            (state, inBed[c]) = Math.DivRem(state, _model.HeldBeds + 1);
        for (var c = present.Length - 1; c >= 0; c--)
            (state, present[c]) = Math.DivRem(state, _model.Most[c] + 1);
        return (present, inBed);
    }
}

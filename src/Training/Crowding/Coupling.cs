using Hospital.Policies.Priority;

namespace Hospital.Training.Crowding;

/// <summary>A state in which a policy must choose, and how much that choice matters to training.</summary>
/// <param name="Present">By class (x).</param>
/// <param name="InBed">By class (z). Without preemption, one bed is free.</param>
/// <param name="Weight">About 1 for a state that the unit often meets.</param>
internal sealed record DecisionState(int[] Present, int[] InBed, double Weight)
{
    /// <summary>The classes that the choice is between.</summary>
    public int[] Contenders(SlowdownChain model) =>
    [
        .. Enumerable.Range(0, Present.Length)
            .Where(c => !model.Unit.Classes[c].Protected && Present[c] > (model.Unit.Preemptive ? 0 : InBed[c])),
    ];
}

/// <summary>
/// Estimates differences of value by moving nearby copies of the chain with the same draws until they meet:
/// Algorithms 2 and 4 of Dong, Görgülü and Sarhangian. One for each thread.
/// </summary>
internal sealed class Coupling
{
    private readonly SlowdownChain _model;
    private readonly RankingCache _orders;
    private readonly SlowdownState[] _copies;
    private readonly double _arrivalRate;

    // Copies that have not met by then are left there (T). With many classes, more states are worth more than longer paths.
    private readonly int _mostEvents;

    public Coupling(SlowdownChain model, AdpPolicy rule)
    {
        (_model, _orders, _arrivalRate) = (model, new RankingCache(model, rule), model.Arrivals.Sum());
        _copies = [.. Enumerable.Range(0, model.Classes + 1).Select(_ => new SlowdownState(model, _orders))];
        _mostEvents = model.Classes == 2 ? 20_000 : 4000;
    }

    /// <summary>The states in which the policy chooses on one walk from empty, at every so many steps.</summary>
    public List<DecisionState> Walk(int steps, int every, Random random)
    {
        var (met, choices) = (new List<DecisionState>(), 0);
        var state = new SlowdownState(_model, _orders)
        {
            Choosing = (present, inBed) =>
            {
                if (++choices % every == 0)
                    met.Add(new DecisionState([.. present], _model.Unit.Preemptive ? new int[inBed.Length] : [.. inBed], 1));
            },
        };
        for (var step = 0; step < steps; step++)
            Step([state], [0], random);
        return met;
    }

    /// <summary>One draw of what a bed is worth to each contender (R), up to a term that they share.</summary>
    /// <returns>The steps of single copies that it took.</returns>
    public long Worth(DecisionState at, int[] contenders, Random random, Span<double> worth)
    {
        var steps = Differences(at, contenders, random, worth);
        for (var i = 0; _model.Unit.Preemptive && i < contenders.Length; i++)
        {
            var (c, present) = (contenders[i], at.Present[contenders[i]]);
            var relief = _model.MarginalWaitingCost(c, Math.Max(1, present - (_model.Beds / 2))) - _model.Unit.Classes[c].Cost.InBed;
            worth[i] = ((_model.DischargeRateAt(c, present) - _model.Leaving[c]) * worth[i]) + relief;
        }

        return steps;
    }

    /// <summary>
    /// One draw of the cost saved by one patient fewer of each contender; without preemption, by giving it the bed and not the first.
    /// </summary>
    public long Differences(DecisionState at, int[] contenders, Random random, Span<double> saved)
    {
        Span<int> present = stackalloc int[_model.Classes], inBed = stackalloc int[_model.Classes],
            live = stackalloc int[contenders.Length + 1];
        for (var copy = 0; copy < live.Length; copy++)
        {
            at.Present.CopyTo(present);
            at.InBed.CopyTo(inBed);
            if (!_model.Unit.Preemptive)
                inBed[contenders[Math.Max(0, copy - 1)]]++;
            else if (copy > 0)
                present[contenders[copy - 1]]--;
            _copies[live[copy] = copy].Set(present, inBed);
        }

        saved.Clear();
        var steps = 0L;
        for (var events = 0; events < _mostEvents && (live = Unmet(live)).Length > 1; events++, steps += live.Length)
        {
            var sojourn = 1 / (_arrivalRate + FastestExit(_copies, live));
            foreach (var copy in live[1..])
                saved[copy - 1] += sojourn * (_copies[0].CostRate - _copies[copy].CostRate);
            Step(_copies, live, random);
        }

        return steps;
    }

    private static double FastestExit(ReadOnlySpan<SlowdownState> copies, ReadOnlySpan<int> live)
    {
        var fastest = 1e-300;
        foreach (var copy in live)
            fastest = double.MaxNative(fastest, copies[copy].ExitRate);
        return fastest;
    }

    private Span<int> Unmet(Span<int> live)
    {
        for (var i = live.Length - 1; i > 0; i--)
        {
            if (_copies[live[i]].Equals(_copies[0]))
            {
                live[i] = live[^1];
                live = live[..^1];
            }
        }

        return live;
    }

    private void Step(ReadOnlySpan<SlowdownState> copies, ReadOnlySpan<int> live, Random random)
    {
        var draw = random.NextDouble() * (_arrivalRate + FastestExit(copies, live));
        for (var c = 0; c < _model.Classes; c++)
        {
            if ((draw -= _model.Arrivals[c]) >= 0)
                continue;
            foreach (var copy in live)
                copies[copy].Arrive(c);
            return;
        }

        var pick = random.NextDouble();
        foreach (var copy in live)
        {
            if (draw < copies[copy].ExitRate)
                copies[copy].Exit(pick);
        }
    }
}

using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;

namespace Hospital.Training.Shifts;

/// <summary>
/// Gives each area a value function from its own periodic decision problem, in which it hires nurses at a price.
/// The prices move until, on average, the areas hire the nurses that there are.
/// </summary>
internal sealed class LookaheadTrainer() : QueueModelTrainer("lookahead")
{
    private const int Rounds = 80;

    protected override QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext bench)
    {
        if (unit.Nurses.IsEmpty)
            throw new PolicyNotApplicableException("it states no nurses, so it cannot tell how scarce they will be; add \"nurses\".");

        var day = unit.Shifts.Day.IsEmpty ? [(0, 0, ShiftSchedule.UsualHours), (0, 12, ShiftSchedule.UsualHours)] : unit.Shifts.Day;
        FluidShift[] stages = [.. day.Select(shift => new FluidShift(shift.StartHour, shift.Hours, unit.NursesOn(shift.Index)!.Value))];

        // κ is scaled to what a nurse's shift can save, which makes it about 100 in the paper's Table EC.2.
        var stiffness = Math.Max(1e-9, areas.Average(area => area.Urgency) * Math.Pow(24.0 / stages.Length, 2) * 0.55);
        var hirers = areas.Select((area, index) => new Hirer(unit, index, area, stages, stiffness)).ToList();
        var prices = new double[stages.Length];
        for (var round = 0; round < Rounds; round++)
        {
            var hired = bench.Each(hirers.Count, area => hirers[area].Live(prices));
            for (var stage = 0; stage < prices.Length; stage++)
            {
                var excess = hired.Sum(area => area[stage]) - stages[stage].Nurses;
                prices[stage] = Math.Max(0, prices[stage] + (stiffness * excess / hirers.Count));
            }

            bench.Progress((round + 1.0) / Rounds);
        }

        return new LookaheadPolicy(areas, [.. stages.Select(stage => stage.StartHour)], [.. hirers.Select(hirer => hirer.Values)]);
    }

    /// <summary>One area alone, on an average day, where staffing u costs <c>price × u + κ (u − usual)²</c>.</summary>
    private sealed class Hirer
    {
        private const int FurthestFromUsual = 8;

        private readonly double _waitingCost;
        private readonly double _stiffness;
        private readonly (int Nurses, int Change, AreaMarkovChain Chain)[][] _options;
        private readonly double[][] _values;
        private double[] _chances;

        public Hirer(Unit unit, int area, AreaQueueModel flow, FluidShift[] stages, double stiffness)
        {
            if (flow.Work.Length == HourlyProfile.Week)
                flow = flow with
                {
                    Work = [.. Enumerable.Range(0, 24).Select(hour => flow.Work.Where((_, i) => i % 24 == hour).Average())],
                };

            var (states, beds) = (AreaMarkovChain.StatesFor(flow), unit.Areas[area].Beds.Count ?? int.MaxValue);
            (_waitingCost, _stiffness) = (flow.WaitingCost, stiffness);
            _values = [.. stages.Select(_ => new double[states])];
            _chances = new double[states];
            _chances[(int)Math.Min(states - 1, flow.Load)] = 1;
            _options = [.. stages.Select(Options)];

            (int, int, AreaMarkovChain)[] Options(FluidShift stage)
            {
                // The usual split is even where the site file gives none, however uneven the work.
                var usual = unit.Areas.Any(each => each.Nurses is not null) ? NurseApportionment.UsualSplit(unit, (int)stage.Nurses)[area]
                    : NurseApportionment.ByLargestRemainder(
                        [.. AreaQueueModels.Of(unit)!.Value.Select(each => each.Load * each.Need)], (int)stage.Nurses)[area];
                var stride = Math.Max(1, usual / 16);
                return
                [
                    .. Enumerable.Range(-FurthestFromUsual, (2 * FurthestFromUsual) + 1)
                        .Select(step => Math.Max(unit.Areas[area].MinNurses, usual + (step * stride)))
                        .Distinct()
                        .Select(nurses =>
                            (nurses, nurses - usual, new AreaMarkovChain(flow, flow.Places(nurses, beds), stage.StartHour, stage.Hours, states))),
                ];
            }
        }

        public ImmutableArray<ImmutableArray<double>> Values =>
            [.. _values.Select(values => values.Select(Rounding.Settled).ToImmutableArray())];

        /// <summary>One day backward for the values, and one forward for the head counts.</summary>
        /// <returns>The nurses hired on average in each shift.</returns>
        public double[] Live(double[] prices)
        {
            var choices = new int[_values.Length][];
            for (var stage = _values.Length - 1; stage >= 0; stage--)
                choices[stage] = Choose(stage, prices[stage]);

            var hired = new double[_values.Length];
            for (var stage = 0; stage < hired.Length; stage++)
            {
                var after = new double[_chances.Length];
                foreach (var option in choices[stage].Distinct())
                {
                    double[] own = [.. _chances.Select((chance, present) => choices[stage][present] == option ? chance : 0)];
                    hired[stage] += own.Sum() * _options[stage][option].Nurses;
                    _options[stage][option].Chain.Forward(own);
                    after = [.. after.Zip(own, (sum, chance) => sum + (chance < 1e-30 ? 0 : chance))];
                }

                _chances = after;
            }

            return hired;
        }

        private int[] Choose(int stage, double price)
        {
            var (best, choice) = (Enumerable.Repeat(double.PositiveInfinity, _chances.Length).ToArray(), new int[_chances.Length]);
            foreach (var (option, (nurses, change, chain)) in _options[stage].Index())
            {
                var (costs, wage) = (chain.Backward(_waitingCost, _values[(stage + 1) % _values.Length]),
                    (price * nurses) + (_stiffness * change * change));
                for (var present = 0; present < best.Length; present++)
                {
                    if (costs[present] + wage < best[present])
                        (best[present], choice[present]) = (costs[present] + wage, option);
                }
            }

            _values[stage] = [.. best.Select(value => value - best[0])];
            return choice;
        }
    }
}

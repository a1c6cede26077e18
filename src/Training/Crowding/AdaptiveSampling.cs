using Hospital.Policies.Priority;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Training.Crowding;

/// <summary>What a bed was found to be worth to each contender in one state.</summary>
internal sealed record BedValueEstimate(DecisionState At, int[] Contenders, double[] Worth);

/// <summary>
/// Draws more where the order is still in doubt (Algorithm 3). The budget is in steps, so that the result follows from the seed.
/// </summary>
internal sealed class AdaptiveSampling(SlowdownChain model, AdpPolicy rule, RunContext bench)
{
    private const int DrawsAtATime = 100;
    private const int MostRounds = 60;
    private const int Batch = 64;
    private const double Sure = 2.58;

    public List<BedValueEstimate> Judge(IReadOnlyList<DecisionState> states, long budget)
    {
        using var couplings = new ThreadLocal<Coupling>(() => new Coupling(model, rule));
        var samples = new List<Sample>();
        var spent = 0L;
        foreach (var batch in states.Index().Chunk(Batch).TakeWhile(_ => spent < budget / 2))
        {
            Sample[] fresh =
            [
                .. batch.Select(state => new Sample(state.Item, state.Item.Contenders(model), Seeds.Stream(bench.Seed, state.Index))),
            ];
            samples.AddRange(fresh);
            Draw(fresh);
        }

        for (var round = 1; round < MostRounds; round++)
        {
            foreach (var batch in samples.Where(sample => sample.InDoubt).Chunk(Batch).TakeWhile(_ => spent < budget))
                Draw(batch);
        }

        return [.. samples.Select(sample => sample.Verdict)];

        void Draw(Sample[] batch) => spent += bench.Each(batch.Length, i => batch[i].Draw(couplings.Value!)).Sum();
    }

    private sealed class Sample(DecisionState at, int[] contenders, Random random)
    {
        private readonly double[] _sums = new double[contenders.Length];
        private readonly double[,] _squaredGaps = new double[contenders.Length, contenders.Length];
        private int _draws;

        public BedValueEstimate Verdict => new(at, contenders, [.. _sums.Select(sum => sum / _draws)]);

        public bool InDoubt => Enumerable.Range(0, contenders.Length).Any(i => Enumerable.Range(0, i).Any(j =>
        {
            var gap = (_sums[i] - _sums[j]) / _draws;
            return gap * gap < Sure * Sure * ((_squaredGaps[i, j] / _draws) - (gap * gap)) / (_draws - 1);
        }));

        public long Draw(Coupling coupling)
        {
            Span<double> worth = stackalloc double[contenders.Length];
            var steps = 0L;
            for (var draw = 0; draw < DrawsAtATime; draw++, _draws++)
            {
                steps += coupling.Worth(at, contenders, random, worth);
                for (var i = 0; i < worth.Length; i++)
                {
                    _sums[i] += worth[i];
                    for (var j = 0; j < i; j++)
                        _squaredGaps[i, j] += (worth[i] - worth[j]) * (worth[i] - worth[j]);
                }
            }

            return steps;
        }
    }
}

using Hospital.Policies.Priority;
using Hospital.Training.Crowding;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Training.Adp;

/// <summary>Estimates bed values in many states, and draws more where the order of the classes is still in doubt (Algorithm 3).</summary>
internal static class AdaptiveSampling
{
    private const int MaxPasses = 60;

    // The budget is checked between batches, so their size must not depend on the number of threads.
    private const int StatesPerBatch = 64;

    /// <param name="chain">The unit.</param>
    /// <param name="policy">Followed after the first choice.</param>
    /// <param name="states">Those that half of the budget does not reach are left out.</param>
    /// <param name="stepBudget">In simulated steps and not in time, so that the result follows from the seed.</param>
    /// <param name="context">The seed and the threads.</param>
    public static List<BedValueEstimate> Estimate(
        SlowdownChain chain, AdpPolicy policy, DecisionState[] states, long stepBudget, RunContext context)
    {
        using var couplings = new ThreadLocal<Coupling>(() => new Coupling(chain, policy));
        var samples = new List<BedValueSample>();
        var steps = 0L;

        foreach (var batch in states.Select(StartSample).Chunk(StatesPerBatch))
        {
            if (steps >= stepBudget / 2)
                break;

            steps += DrawMore(batch);
            samples.AddRange(batch);
        }

        for (var pass = 1; pass < MaxPasses; pass++)
        {
            foreach (var batch in samples.Where(sample => sample.IsOrderInDoubt()).Chunk(StatesPerBatch))
            {
                if (steps >= stepBudget)
                    break;

                steps += DrawMore(batch);
            }
        }

        return samples.ConvertAll(sample => sample.ToEstimate());

        BedValueSample StartSample(DecisionState state, int index) =>
            new(state, state.Contenders(chain), Seeds.Stream(context.Seed, index));

        long DrawMore(BedValueSample[] batch) => context.InParallel(batch.Length, index => batch[index].DrawMore(couplings.Value!)).Sum();
    }
}

using Hospital.Policies.Priority;
using Hospital.Training.Crowding;
using Hospital.Training.Simulation;

namespace Hospital.Training.Adp;

/// <summary>A cheap first policy: policy iteration on the fluid model, which needs no simulation (Algorithm 5).</summary>
internal static class FluidStart
{
    private const int Rounds = 3;
    private const int StatesPerClass = 20;

    public static AdpPolicy Train(SlowdownChain chain, StateSampler sampler, RankingFit fit, RunContext context)
    {
        var states = sampler.DrawUniformly(StatesPerClass * chain.ClassCount);
        var policy = fit.Untrained;
        for (var round = 0; round < Rounds; round++)
        {
            var fluid = new SlowdownFluidModel(chain, policy.Score);
            var estimates = context.InParallel(states.Count, index => EstimateBedValues(chain, fluid, states[index]));
            policy = fit.Learn(estimates);
        }

        return policy;
    }

    /// <summary>Compares the trajectory from a state with those that start with one patient fewer (Algorithm 6).</summary>
    private static BedValueEstimate EstimateBedValues(SlowdownChain chain, SlowdownFluidModel fluid, DecisionState state)
    {
        var contenders = state.Contenders(chain);
        var unchanged = fluid.Follow([.. state.Present]);
        var withOneFewer = Array.ConvertAll(contenders, c => fluid.Follow(WithOneFewer(state, c)));

        var cheapestEnd = withOneFewer.MinBy(trajectory => trajectory.EndCostRate)!.End;
        var allEndTogether = withOneFewer.Append(unchanged).All(trajectory => trajectory.EndsAt(cheapestEnd));

        var values = new double[contenders.Length];
        foreach (var (i, c) in contenders.Index())
            values[i] = chain.DischargeRateAt(c, state.Present[c]) * Saving(withOneFewer[i]);
        return new BedValueEstimate(state, contenders, values);

        double Saving(FluidTrajectory trajectory)
        {
            if (allEndTogether)
                return unchanged.Cost - trajectory.Cost;

            // Between different equilibria the saving has no bound, so all that counts is to reach the cheapest.
            return trajectory.EndsAt(cheapestEnd) ? 1 : 0;
        }
    }

    private static double[] WithOneFewer(DecisionState state, int patientClass)
    {
        double[] present = [.. state.Present];
        present[patientClass]--;
        return present;
    }
}

using Hospital.Policies.Priority;
using Hospital.Training.Crowding;

namespace Hospital.Training.Adp;

/// <summary>The usual rules of thumb, written as learned policies, so that training never ends with something worse.</summary>
internal static class SimpleRules
{
    private const int StatesPerFeature = 10;

    // Each class's score is raised by this share for each place in the list, so that ties go to the later class.
    private const double TieBreak = 1e-5;

    public static List<AdpPolicy> Imitate(SlowdownChain chain, StateSampler sampler, RankingFit fit)
    {
        var states = sampler.DrawUniformly(StatesPerFeature * fit.Untrained.FeatureCount);
        if (states.Count == 0)
            return [];

        return [.. Rules(chain).Select(rule => fit.Imitate(states, WithTiesBroken(rule)))];
    }

    private static IEnumerable<ClassScore> Rules(SlowdownChain chain)
    {
        // c-mu.
        yield return (c, _) => CostTimesRate(chain, c, present: 0);

        // The steepest slowdown first; and that with each class in turn put last.
        yield return SteepestSlowdownFirst(chain, lastClass: null);
        foreach (var lastClass in chain.Classes)
            yield return SteepestSlowdownFirst(chain, lastClass);

        // c-mu-state and max-pressure.
        yield return (c, present) => CostTimesRate(chain, c, present);
        yield return (c, present) => CostTimesRate(chain, c, present) * present;

        // shortest-queue and longest-queue.
        yield return (_, present) => -present;
        yield return (_, present) => present;
    }

    private static double CostTimesRate(SlowdownChain chain, int patientClass, int present) =>
        chain.Unit.Classes[patientClass].Cost.Waiting * chain.DischargeRateAt(patientClass, present);

    private static ClassScore SteepestSlowdownFirst(SlowdownChain chain, int? lastClass) => (c, _) =>
    {
        // The share is at most 1, so a lead of 2 outweighs it.
        var shareOfRateWhenFull = chain.DischargeRateAt(c, chain.MaxPresent[c]) / chain.DischargeRateAt(c, 0);
        var lead = c == lastClass ? 0 : 2;
        return lead - shareOfRateWhenFull;
    };

    private static ClassScore WithTiesBroken(ClassScore rule) => (c, present) =>
    {
        var score = rule(c, present);
        return score * (1 + (TieBreak * c * Math.Sign(score)));
    };
}

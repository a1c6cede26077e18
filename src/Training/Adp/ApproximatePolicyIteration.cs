using Hospital.Policies.Priority;
using Hospital.Training.Crowding;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;

namespace Hospital.Training.Adp;

/// <summary>
/// Improves a policy in rounds (Algorithm 1). Each round samples states in which the policy must choose, estimates by simulation
/// what a bed is worth to each class there, and fits the next policy to those estimates.
/// </summary>
/// <remarks>
/// Beyond the paper, half of the states come from where the policy really goes, the simple rules compete too,
/// and a policy that is clearly worse than the best so far is not followed.
/// </remarks>
internal sealed class ApproximatePolicyIteration
{
    private const double MaxExactWork = 3e8;

    // Enough for the unit to tip into congestion, if it can.
    private const int PatientsToSimulate = 1_600_000;

    // The first rounds are followed wherever they lead.
    private const int ExploringRounds = 2;

    // Policies whose costs are within this share of each other count as alike.
    private const double CostTolerance = 0.01;

    // The rounds take the streams of chance from 0 up.
    private const int SetupStream = -1;

    private readonly SlowdownChain _chain;
    private readonly RunContext _context;
    private readonly RankingFit _fit;
    private readonly StateSampler _sampler;
    private readonly Func<AdpPolicy, double> _costOf;
    private readonly int _rounds;
    private readonly long _stepsPerRound;

    public ApproximatePolicyIteration(SlowdownChain chain, RunContext context)
    {
        _chain = chain;
        _context = context;
        _fit = new RankingFit(chain);
        _sampler = new StateSampler(chain, Seeds.Stream(context.Seed, SetupStream));
        _costOf = CostFunction(chain, context);

        var hasTwoClasses = chain.ClassCount == 2;
        _rounds = hasTwoClasses ? 8 : 10;
        _stepsPerRound = hasTwoClasses ? 50_000_000L : 20_000_000L * chain.ClassCount;
    }

    /// <returns>The cheapest policy that was met.</returns>
    public AdpPolicy Run()
    {
        var current = Evaluate(FluidStart.Train(_chain, _sampler, _fit, _context));
        var simpleRules = SimpleRules.Imitate(_chain, _sampler, _fit).Select(Evaluate);
        var best = simpleRules.Append(current).MinBy(candidate => candidate.Cost)!;

        var estimates = new List<BedValueEstimate>();
        for (var round = 0; round < _rounds; round++)
        {
            _context.Progress((round + 1.0) / (_rounds + 1));
            estimates.AddRange(EstimateBedValues(current.Policy, round));

            var fitted = Evaluate(_fit.Learn(estimates));
            if (fitted.Cost < best.Cost)
                best = fitted;

            var worthFollowing = round < ExploringRounds || fitted.Cost < best.Cost * (1 + CostTolerance);
            var next = worthFollowing ? fitted : best;

            // Estimates hold for the policy under which they were made, and for those that are much like it.
            if (Math.Abs(next.Cost - current.Cost) > CostTolerance * current.Cost)
                estimates.Clear();
            current = next;
        }

        return best.Policy;
    }

    /// <summary>The exact cost where that is cheap, and otherwise the cost in the real simulator.</summary>
    private static Func<AdpPolicy, double> CostFunction(SlowdownChain chain, RunContext context)
    {
        if (chain.WhyInexact() is null && ExactModel.Work(chain) < MaxExactWork)
        {
            var exact = new ExactModel(chain);
            return policy => exact.Evaluate(exact.Tabulate(policy.Score)).Cost;
        }

        var experiment = Experiment.OfSize(chain.Unit, PatientsToSimulate, context.WithDerivedSeed(SetupStream));
        return policy => experiment.MeanCost(policy, context.Staffing);
    }

    private Candidate Evaluate(AdpPolicy policy) => new(policy, _costOf(policy));

    private List<BedValueEstimate> EstimateBedValues(AdpPolicy policy, int round)
    {
        var states = _sampler.DrawForRound(policy);
        return AdaptiveSampling.Estimate(_chain, policy, states, _stepsPerRound, _context.WithDerivedSeed(round));
    }

    private sealed record Candidate(AdpPolicy Policy, double Cost);
}

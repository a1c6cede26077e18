using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Statistics;
using Hospital.Training.Trainers;

namespace Hospital.Training.Crowding;

internal sealed class AdpTrainer : ITrainer
{
    public string Policy => "adp";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench)
    {
        if (unit.Classes.Length > AdpPolicy.MostClasses)
            throw new PolicyNotApplicableException($"it has over {AdpPolicy.MostClasses} classes; merge some.");

        var model = new SlowdownChain(unit);
        var rule = new ApproximateIteration(model, bench).Run();
        SlowdownWarnings.Tell(model, rule, bench, rule.Score);
        return rule;
    }
}

/// <summary>Algorithm 1 of Dong, Görgülü and Sarhangian, from the fluid start of their Algorithms 5 and 6.</summary>
/// <remarks>
/// Beyond the paper, half of the states come from where the policy really goes, the simple rules compete too,
/// and an iterate that is clearly worse is not followed.
/// </remarks>
internal sealed class ApproximateIteration(SlowdownChain model, RunContext bench)
{
    private const int FluidRounds = 3;
    private const double ExactIfWorkUnder = 3e8;
    private const double RareStateWeight = 0.3;

    private readonly AdpPolicy _blank = RankingFit.Blank(model);
    private readonly Random _random = Seeds.Stream(bench.Seed, -1);
    private readonly int _states = 250 * model.Classes;

    public AdpPolicy Run()
    {
        var cost = Judge();
        var current = Tried(FluidStart());
        var best = SimpleRules().Select(Tried).Append(current).MinBy(tried => tried.Cost);
        var (rounds, budget) = model.Classes == 2 ? (8, 50_000_000L) : (10, 20_000_000L * model.Classes);
        var verdicts = new List<BedValueEstimate>();
        for (var round = 0; round < rounds; round++)
        {
            bench.Progress((round + 1.0) / (rounds + 1));
            verdicts.AddRange(new AdaptiveSampling(model, current.Rule, bench.Fresh(round)).Judge(Crossroads(current.Rule), budget));
            var next = Tried(RankingFit.Learn(_blank, verdicts));
            best = next.Cost < best.Cost ? next : best;

            // What was learnt about a policy holds for as long as that policy is the one to improve.
            var following = round < 2 || next.Cost < best.Cost * 1.01 ? next : best;
            if (following != current && Math.Abs(following.Cost - current.Cost) > 0.01 * current.Cost)
                verdicts.Clear();
            current = following;
        }

        return best.Rule;

        (AdpPolicy Rule, double Cost) Tried(AdpPolicy rule) => (rule, cost(rule));
    }

    /// <summary>
    /// The exact cost where that is cheap. Otherwise the real simulator, in runs that are long enough for the unit to tip.
    /// </summary>
    private Func<AdpPolicy, double> Judge()
    {
        if (model.Inexact is null && ExactModel.Work(model) < ExactIfWorkUnder)
        {
            var exact = new ExactModel(model);
            return rule => exact.Evaluate(exact.Tabulate(rule.Score)).Cost;
        }

        var experiment = Experiment.OfSize(model.Unit, 1_600_000, bench.Fresh(-1));
        return rule => experiment.Cost(rule, bench.Staffing);
    }

    private IEnumerable<AdpPolicy> SimpleRules()
    {
        var states = Anywhere().Take(10 * _blank.FeatureCount).ToList();
        var classes = model.Unit.Classes;
        Func<int, int, double>[] rules =
        [
            (c, _) => classes[c].Cost.Waiting * model.DischargeRateAt(c, 0),

            // The steepest slowdown first; and that with each class in turn put last.
            .. Enumerable.Range(-1, model.Classes + 1).Select(last => (Func<int, int, double>)((c, _) =>
                (c == last ? 0 : 2) - (model.DischargeRateAt(c, model.Most[c]) / model.DischargeRateAt(c, 0)))),
            (c, present) => classes[c].Cost.Waiting * model.DischargeRateAt(c, present),
            (c, present) => classes[c].Cost.Waiting * model.DischargeRateAt(c, present) * present,
            (_, present) => -present,
            (_, present) => present,
        ];
        return states.Count == 0
            ? []
            : rules.Select(rule =>
                RankingFit.Imitate(_blank, states, (c, present) => rule(c, present) * (1 + (1e-5 * c * Math.Sign(rule(c, present))))));
    }

    private AdpPolicy FluidStart()
    {
        var states = Anywhere().Take(20 * model.Classes).ToList();
        var rule = _blank;
        for (var round = 0; round < FluidRounds; round++)
        {
            var fluid = new SlowdownFluidModel(model, rule.Score);
            rule = RankingFit.Learn(_blank, bench.Each(states.Count, i => FluidVerdict(fluid, states[i])));
        }

        return rule;
    }

    private BedValueEstimate FluidVerdict(SlowdownFluidModel fluid, DecisionState at)
    {
        var contenders = at.Contenders(model);
        var paths = contenders.Prepend(-1)
            .Select(less => fluid.Follow([.. at.Present.Select((count, c) => count - (c == less ? 1.0 : 0))])).ToList();
        var cheapest = paths.Skip(1).MinBy(path => path.EndRate).End;
        var together = paths.All(path => SlowdownFluidModel.Same(path.End, cheapest));
        return new BedValueEstimate(at, contenders,
        [
            .. contenders.Select((c, i) => model.DischargeRateAt(c, at.Present[c])
                * (together ? paths[0].Cost - paths[i + 1].Cost : SlowdownFluidModel.Same(paths[i + 1].End, cheapest) ? 1 : 0)),
        ]);
    }

    private List<DecisionState> Crossroads(AdpPolicy rule)
    {
        var met = new Coupling(model, rule).Walk(steps: 400_000, every: 7, _random).Where(at => at.Contenders(model).Length > 1).ToArray();
        _random.Shuffle(met);
        var visited = met.Take(5 * _states).GroupBy(at => string.Join(' ', at.Present.Concat(at.InBed)))
            .Select(same => same.First() with { Weight = Math.Sqrt(same.Count()) }).Take(_states / 2).ToList();
        var states = visited.Concat(Anywhere().Take(_states - visited.Count)).ToArray();
        _random.Shuffle(states);
        return [.. states];
    }

    /// <summary>States with a choice, drawn uniformly from boxes of every size, so that near ones are not swamped by far ones.</summary>
    private IEnumerable<DecisionState> Anywhere()
    {
        for (var tries = 0; tries < 200 * _states; tries++)
        {
            var reach = Math.Min(1, 1.5 * _random.NextDouble());
            int[] present = [.. model.Most.Select(most => _random.Next((int)Math.Ceiling(reach * most) + 1))];
            if (present.Sum() <= model.Beds)
                continue;

            int[] patients = [.. present.SelectMany((count, c) => Enumerable.Repeat(c, count))];
            _random.Shuffle(patients);
            var inBed = new int[model.Classes];
            foreach (var c in patients.Take(model.HeldBeds - 1))
                inBed[c]++;
            if (new DecisionState(present, inBed, RareStateWeight) is var at && at.Contenders(model).Length > 1)
                yield return at;
        }
    }
}

using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.WaitLimit;

/// <summary>Finds the highest head count up to which the other classes can go first while the wait limits hold.</summary>
/// <remarks>Girard, Green, Lewis and Xie, "A Constrained Optimization Problem for a Two-Class Queueing Model", §5.1.</remarks>
internal sealed class ThresholdTrainer : ITrainer
{
    private const int PatientsToSimulate = 600_000;
    private const double ExactLevelAccuracy = 1e-6;
    private const double SimulatedLevelAccuracy = 0.02;

    // The share of a simulated wait's half width that is kept to spare, so that the limit still holds for other patients.
    private const double Caution = 0.5;

    public string Policy => "threshold";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        var limitedFirst = LimitedClassesFirst(unit);
        var exact = ConstrainedModel.Of(unit);
        if (exact is null)
            return TrainBySimulation(unit, limitedFirst, choice, context);

        RequireReachableLimits(unit, _ => exact.WaitMinutes(limitedFirst));
        var best = SearchFamilies(limitedFirst, choice, exact.Evaluate, ExactLevelAccuracy, context);
        ReportGap(best.Cost, exact.Optimum(), context);
        return best.Policy;
    }

    private static ThresholdPolicy LimitedClassesFirst(Unit unit)
    {
        var isLimited = unit.Classes.Select(patients => patients.MeanWaitLimitMinutes is not null).ToList();
        if (!isLimited.Contains(true) || !isLimited.Contains(false))
            throw new PolicyNotApplicableException("it needs a class with a meanWaitLimitMinutes, and one without.");

        return new ThresholdPolicy([.. isLimited], ThresholdBasis.Urgent, Level: 0);
    }

    private static ThresholdPolicy TrainBySimulation(Unit unit, ThresholdPolicy limitedFirst, PolicyChoice choice, RunContext context)
    {
        var experiment = Experiment.OfSize(unit, PatientsToSimulate, context);
        var limitedFirstRuns = experiment.Run(limitedFirst, context.Staffing);
        RequireReachableLimits(unit, c => WaitLimits.MeanWaitMinutes(limitedFirstRuns, c));
        return SearchFamilies(limitedFirst, choice, Simulate, SimulatedLevelAccuracy, context).Policy;

        ThresholdOutcome Simulate(ThresholdPolicy policy)
        {
            var runs = experiment.Run(policy, context.Staffing);
            return new ThresholdOutcome(runs.Average(run => run.Cost), WaitLimits.ExcessMinutes(unit, runs, Caution));
        }
    }

    private static void RequireReachableLimits(Unit unit, Func<int, double> shortestWaitMinutesOf)
    {
        foreach (var (c, patients) in unit.Classes.Index())
        {
            if (patients.MeanWaitLimitMinutes is not { } limitMinutes)
                continue;

            var waitMinutes = shortestWaitMinutesOf(c);
            if (waitMinutes > limitMinutes + 1e-6)
            {
                var wait = double.IsFinite(waitMinutes) ? $"{waitMinutes:0.##} minutes" : "without end";
                throw new PolicyNotApplicableException(
                    $"class {patients.Id} has a meanWaitLimitMinutes of {limitMinutes:0.##}, and even going first "
                    + $"it waits {wait}; raise the limit, or add beds.");
            }
        }
    }

    /// <summary>A family is the policies that watch one head count. All are searched unless the site file names one.</summary>
    private static ThresholdCandidate SearchFamilies(
        ThresholdPolicy limitedFirst,
        PolicyChoice choice,
        Func<ThresholdPolicy, ThresholdOutcome> evaluate,
        double levelAccuracy,
        RunContext context)
    {
        var families = choice.On is { } named ? [named] : Enum.GetValues<ThresholdBasis>();
        var candidates = new List<ThresholdCandidate>();
        foreach (var family in families)
        {
            context.Progress((double)candidates.Count / families.Length);
            var search = new ThresholdSearch(limitedFirst with { On = family }, evaluate, levelAccuracy);
            candidates.Add(search.Run());
        }

        var best = candidates.MinBy(candidate => candidate.Cost)!;
        context.Note(Describe(best.Policy));
        return best;
    }

    private static string Describe(ThresholdPolicy policy)
    {
        if (policy.Level >= ThresholdSearch.UnreachableLevel)
            return "The wait limits hold even if the other classes always go first.";

        var basis = policy.On.ToString().ToLowerInvariant();
        return $"The classes with a wait limit go first once the {basis} head count is above {policy.Level:0.###}.";
    }

    private static void ReportGap(double cost, double optimum, RunContext context)
    {
        if (optimum > 0)
        {
            var gap = Math.Max(0, (cost / optimum) - 1);
            context.Note($"It costs {cost:G4} an hour, {gap:P2} above the least that any policy within the limit can.");
        }
    }
}

using System.Collections.Immutable;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;
using MathNet.Numerics.RootFinding;

namespace Hospital.Training.WaitLimit;

/// <summary>Finds the highest threshold that keeps the wait limits (Girard, Green, Lewis and Xie, §5.1).</summary>
internal sealed class ThresholdTrainer : ITrainer
{
    /// <summary>A level that no queue reaches.</summary>
    private const int Never = 1 << 20;
    private const int HighestTried = 256;
    private const int Patients = 600_000;

    public string Policy => "threshold";

    /// <summary>The cheaper of a family's two ends: the limited classes always first, and as late as their limits allow.</summary>
    /// <param name="first">The family's rule at level 0, which keeps the limits.</param>
    /// <param name="judge">A rule's cost, and the minutes by which it is over the limits.</param>
    /// <param name="accuracy">Of the level.</param>
    public static (ThresholdPolicy Rule, double Cost) Search(
        ThresholdPolicy first, Func<ThresholdPolicy, (double Cost, double Excess)> judge, double accuracy)
    {
        var tried = new Dictionary<double, (double Cost, double Excess)>();
        if (Excess(Never) > 0)
        {
            var (kept, broken) = (0, 1);
            while (broken < HighestTried && Excess(broken) <= 0)
                (kept, broken) = (broken, 2 * broken);
            while (broken - kept > 1)
                (kept, broken) = Excess((kept + broken) / 2) <= 0 ? ((kept + broken) / 2, broken) : (kept, (kept + broken) / 2);

            // The search may end a hair over the limit, so the point just before is tried too.
            if (Excess(kept) < 0 && Excess(broken) > 0 && Brent.TryFindRoot(Excess, kept, broken, accuracy, 12, out var level))
                Excess(Math.Max(kept, level - accuracy));
        }

        Excess(0);
        var (highest, atHighest) = tried.Where(pair => pair.Value.Excess <= 0 || pair.Key == 0).MaxBy(pair => pair.Key);
        return atHighest.Cost < tried[0].Cost ? (first with { Level = highest }, atHighest.Cost) : (first, tried[0].Cost);

        double Excess(double level)
        {
            level = Math.Round(level, 7);
            return Math.Min(
                1e9, (tried.TryGetValue(level, out var known) ? known : tried[level] = judge(first with { Level = level })).Excess);
        }
    }

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench)
    {
        var first = new ThresholdPolicy([.. unit.Classes.Select(c => c.MeanWaitLimitMinutes is not null)], ThresholdBasis.Urgent, 0);
        if (first.Limited.Distinct().Count() < 2)
            throw new PolicyNotApplicableException("it needs a class with a meanWaitLimitMinutes, and one without.");

        var exact = ConstrainedModel.Of(unit);
        var experiment = Experiment.OfSize(unit, Patients, bench);
        RequireReachable(unit, exact is null ? Waits(experiment.Run(first, bench.Staffing)) : _ => exact.Evaluate(first).WaitMinutes);

        var families = choice.On is { } on ? [on] : Enum.GetValues<ThresholdBasis>();
        var (rule, cost) = families.Select((family, index) =>
        {
            bench.Progress((double)index / families.Length);
            return exact is null
                ? Search(first with { On = family }, Simulated, 0.02)
                : Search(first with { On = family }, exact.Judge, 1e-6);
        }).MinBy(found => found.Cost);

        bench.Note(rule.Level >= Never
            ? "The wait limits hold even if the other classes always go first."
            : $"The classes with a wait limit go first once the {rule.On.ToString().ToLowerInvariant()} head count is above "
                + $"{rule.Level:0.###}.");
        if (exact?.Optimum() is > 0 and var least)
            bench.Note(
                $"It costs {cost:G4} an hour, {Math.Max(0, (cost / least) - 1):P2} above the least that any policy within the limit can.");
        return rule;

        // With half of the interval to spare, so that the limit still holds for other patients.
        (double, double) Simulated(ThresholdPolicy tried)
        {
            var runs = experiment.Run(tried, bench.Staffing);
            return (runs.Average(run => run.Cost), WaitLimits.Excess(unit, runs, caution: 0.5));
        }

        static Func<int, double> Waits(ImmutableArray<RunResult> runs) => c => WaitLimits.Wait(runs, c);
    }

    private static void RequireReachable(Unit unit, Func<int, double> shortestWait)
    {
        foreach (var (index, patients) in unit.Classes.Index().Where(c => c.Item.MeanWaitLimitMinutes is not null))
        {
            if (shortestWait(index) is var wait && wait > patients.MeanWaitLimitMinutes + 1e-6)
            {
                throw new PolicyNotApplicableException(
                    $"class {patients.Id} has a meanWaitLimitMinutes of {patients.MeanWaitLimitMinutes:0.##}, and even going first "
                    + $"it waits {(double.IsFinite(wait) ? $"{wait:0.##} minutes" : "without end")}; raise the limit, or add beds.");
            }
        }
    }
}

using Hospital.Policies.Holds;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Holds;

/// <summary>Values beds and waits by a chain for each area, and then corrects those values by a search in the simulator.</summary>
internal sealed class BedValueTrainer : ITrainer
{
    private const int MaxRounds = 10;
    private const int MostRoundsWithoutGain = 2;
    private const int MostStepsInARow = 6;
    private const int SearchStream = 100;
    private const double ProgressAfterRounds = 0.3;

    // From coarse to fine.
    private static readonly double[] Steps = [0.3, 0.12, 0.05];

    public string Policy => "bed-value";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        var rounds = new AreaRounds(unit, context);
        if (!unit.AllowsHoldsOrOverflow)
        {
            context.Note($"Unit {unit.Id} has no holdUpTo or overflow, so bed-value can only order its queue.");
            return Rounded(rounds.Next());
        }

        var search = new PolicySearch(unit, rounds.Next(), context.WithDerivedSeed(SearchStream));
        if (rounds.AreasShareClasses)
        {
            // Areas that seldom trade beds start nearer the truth alone, and those that often do with overflow free.
            search.Try(rounds.Next());
            var fromFreeOverflow = new AreaRounds(unit, context) { StartsFromFreeOverflow = true };
            TryRounds(search, fromFreeOverflow, context.WithProgressBetween(0, ProgressAfterRounds));
        }

        if (!context.IsRough)
            Adjust(search, [.. Adjustment.For(unit)], context.WithProgressBetween(ProgressAfterRounds, 1));

        return Rounded(search.Best);
    }

    private static void TryRounds(PolicySearch search, AreaRounds rounds, RunContext context)
    {
        var withoutGain = 0;
        for (var round = 0; round < MaxRounds && withoutGain < MostRoundsWithoutGain; round++)
        {
            withoutGain = search.Try(rounds.Next()) ? 0 : withoutGain + 1;
            context.Progress((round + 1.0) / MaxRounds);
        }
    }

    private static void Adjust(PolicySearch search, List<Adjustment> adjustments, RunContext context)
    {
        var trials = Steps.SelectMany(step => adjustments.Select(adjustment => (Adjustment: adjustment, Step: step))).ToList();
        foreach (var (index, (adjustment, step)) in trials.Index())
        {
            if (!AdjustWhileBetter(search, adjustment, step))
                AdjustWhileBetter(search, adjustment, -step);

            context.Progress((index + 1.0) / trials.Count);
        }
    }

    /// <returns>Whether any step helped.</returns>
    private static bool AdjustWhileBetter(PolicySearch search, Adjustment adjustment, double step)
    {
        var taken = 0;
        while (taken < MostStepsInARow && search.Try(adjustment.Apply(search.Best, step)))
            taken++;

        return taken > 0;
    }

    private static BedValuePolicy Rounded(BedValuePolicy policy) => new([.. policy.Classes.Select(values => values.Rounded())]);
}

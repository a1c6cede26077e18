using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Holds;

/// <summary>Values beds and waits by a chain for each area, and then corrects those values by a search in the simulator.</summary>
internal sealed class BedValueTrainer : ITrainer
{
    private const int Rounds = 4;
    private const int MostStepsInARow = 6;
    private const int SearchStream = 100;

    // From coarse to fine.
    private static readonly double[] Steps = [0.3, 0.12];

    public string Policy => "bed-value";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        var rounds = new AreaRounds(unit, context);
        var search = new PolicySearch(unit, rounds.Next(), context.WithDerivedSeed(SearchStream));
        for (var round = 1; round < Rounds && rounds.AreasShareClasses; round++)
            search.Try(rounds.Next());

        var adjustments = Adjustment.For(unit).ToList();
        foreach (var step in Steps)
        {
            foreach (var adjustment in adjustments)
            {
                if (!AdjustWhileBetter(search, adjustment, step))
                    AdjustWhileBetter(search, adjustment, -step);
            }
        }

        return search.Best;
    }

    /// <returns>Whether any step helped.</returns>
    private static bool AdjustWhileBetter(PolicySearch search, Adjustment adjustment, double step)
    {
        var taken = 0;
        while (taken < MostStepsInARow && search.Try(adjustment.Apply(search.Best, step)))
            taken++;

        return taken > 0;
    }
}

using Hospital.Policies.Priority;
using MathNet.Numerics.RootFinding;

namespace Hospital.Training.WaitLimit;

/// <summary>Finds the level for one family of threshold policies. The higher the level, the longer the limited classes wait.</summary>
/// <param name="limitedFirst">The family's policy at level 0, which keeps the limits.</param>
/// <param name="evaluate">Exact or simulated. It is slow, so no level is evaluated twice.</param>
/// <param name="accuracy">Of the level.</param>
internal sealed class ThresholdSearch(ThresholdPolicy limitedFirst, Func<ThresholdPolicy, ThresholdOutcome> evaluate, double accuracy)
{
    /// <summary>A level that no queue reaches.</summary>
    public const int UnreachableLevel = 1 << 20;

    private const int MaxLevel = 256;
    private const int LevelDecimals = 7;
    private const int MaxRootIterations = 12;

    // A class that is starved is over its limit without end, and the root finder needs a number.
    private const double MaxMinutesOverLimit = 1e9;

    private readonly Dictionary<double, ThresholdOutcome> _outcomesByLevel = [];

    /// <summary>The cheaper of the family's two ends: the limited classes always first, and as late as their limits allow.</summary>
    public ThresholdCandidate Run()
    {
        if (MinutesOverLimit(UnreachableLevel) > 0)
            TryLevelsNearLimit();

        var atZero = OutcomeAt(0);
        var allowed = _outcomesByLevel.Where(tried => tried.Value.MinutesOverLimit <= 0 || tried.Key == 0);
        var (highestLevel, atHighest) = allowed.MaxBy(tried => tried.Key);
        if (atHighest.Cost < atZero.Cost)
            return new ThresholdCandidate(limitedFirst with { Level = highestLevel }, atHighest.Cost);

        return new ThresholdCandidate(limitedFirst, atZero.Cost);
    }

    /// <summary>Closes in on the level at which a limit is just met: first its whole part, and then its fraction.</summary>
    private void TryLevelsNearLimit()
    {
        var wholeLevel = HighestWholeLevelWithinLimits();
        var crossesLimit = MinutesOverLimit(wholeLevel) < 0 && MinutesOverLimit(wholeLevel + 1) > 0;
        if (!crossesLimit)
            return;

        var converged = Brent.TryFindRoot(MinutesOverLimit, wholeLevel, wholeLevel + 1, accuracy, MaxRootIterations, out var level);

        // The root may be slightly over the limit, so the point just before it is tried too.
        if (converged)
            OutcomeAt(Math.Max(wholeLevel, level - accuracy));
    }

    /// <summary>Doubles the level until a limit breaks, and then bisects.</summary>
    private int HighestWholeLevelWithinLimits()
    {
        var within = 0;
        var over = 1;
        while (over < MaxLevel && MinutesOverLimit(over) <= 0)
        {
            within = over;
            over *= 2;
        }

        while (over - within > 1)
        {
            var middle = (within + over) / 2;
            if (MinutesOverLimit(middle) <= 0)
                within = middle;
            else
                over = middle;
        }

        return within;
    }

    private double MinutesOverLimit(double level) => Math.Min(MaxMinutesOverLimit, OutcomeAt(level).MinutesOverLimit);

    private ThresholdOutcome OutcomeAt(double level)
    {
        var rounded = Math.Round(level, LevelDecimals);
        if (!_outcomesByLevel.TryGetValue(rounded, out var outcome))
        {
            outcome = evaluate(limitedFirst with { Level = rounded });
            _outcomesByLevel.Add(rounded, outcome);
        }

        return outcome;
    }
}

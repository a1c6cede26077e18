using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Sites;
using Hospital.Training.Racing;

namespace Hospital.Training.Rounds;

/// <summary>What a round means to store for one of a unit's decisions.</summary>
/// <param name="Kind">The decision.</param>
/// <param name="Challenger">The best one; null if there was none, and then nothing is stored.</param>
/// <param name="Action">What becomes of it.</param>
/// <param name="Report">Says why.</param>
internal sealed record RacedDecision(PolicyKind Kind, PolicyFile? Challenger, PolicyAction Action, RaceReport Report)
{
    /// <summary>What the challenger was judged on, once it had won its race.</summary>
    public Evidence? Evidence { get; init; }
}

using Hospital.DecisionEngine.PolicyLog;
using Hospital.Policies.Sites;
using Hospital.Training.Racing;

namespace Hospital.Training.Rounds;

/// <summary>What a round did for one of a unit's decisions.</summary>
/// <param name="Unit">The unit's id.</param>
/// <param name="Kind">The decision.</param>
/// <param name="Action">What became of the best challenger; null if there was none.</param>
/// <param name="Version">Its version.</param>
/// <param name="Race">The race.</param>
/// <param name="Evidence">What its winner was judged on; null if it had none.</param>
internal sealed record TrainingOutcome(
    string Unit, PolicyKind Kind, PolicyAction? Action, string? Version, RaceReport Race, Evidence? Evidence);

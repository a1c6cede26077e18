using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Engine;

/// <summary>The journal entry that a unit is applying.</summary>
/// <param name="Site">The site file in force.</param>
/// <param name="Epoch">Goes into the ids of decisions.</param>
/// <param name="At">The entry's time.</param>
/// <param name="Cause">What decisions name as their cause.</param>
/// <param name="History">The events up to and including the entry.</param>
/// <param name="Decisions">Receives the decisions that it leads to.</param>
internal readonly record struct DecisionContext(
    Site Site, string Epoch, Instant At, string Cause, IEventHistory History, List<Decision> Decisions)
{
    /// <summary>Whether decisions say that the feed is silent.</summary>
    public bool MarksStale { get; init; }

    /// <summary>The whole site's feed is silent, and decisions say so.</summary>
    public bool SiteIsSilent { get; init; }
}

using Hospital.DecisionEngine.Events;

namespace Hospital.Adapters.Feeds;

/// <summary>A kind of message that has no bearing on beds. It is acknowledged and counted.</summary>
internal sealed record IgnoredMessage(string Kind) : IDraft
{
    public void Resolve(IFeedContext context) => context.CountUnmapped("ignored message", Kind);
}

using Hospital.DecisionEngine.Intake;

namespace Hospital.Adapters.Feeds;

/// <summary>A kind of message that has no bearing on beds. It is acknowledged and counted.</summary>
internal sealed record IgnoredMessage(string Kind) : IPendingMessage
{
    public void Resolve(IFeedContext context) => context.CountUnmapped("ignored message", Kind);
}

using Hospital.DecisionEngine.Intake;

namespace Hospital.Adapters.Feeds;

/// <summary>A kind of message that has no bearing on beds. It is acknowledged and counted.</summary>
internal sealed record IgnoredMessage(string Kind) : IPendingMessage
{
    /// <summary>What such messages are counted under, among the values that the site file does not map.</summary>
    public const string Category = "ignored message";

    public void Resolve(IFeedContext context) => context.CountUnmapped(Category, Kind);
}

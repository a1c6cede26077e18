using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;

namespace Hospital.Adapters.Hl7;

/// <summary>
/// The id of an event from an ADT message is <c>message/trigger/kind</c>. No message is kept, so this is how a later one learns
/// where an event came from.
/// </summary>
internal static class AdtEventId
{
    public static string Of(string messageId, string trigger, string kind) => $"{messageId}/{trigger}/{kind}";

    /// <summary>What the ids of one message's events share; empty for an id with no slash.</summary>
    public static string MessageOf(UnitEvent unitEvent)
    {
        var lastSlash = unitEvent.Id.LastIndexOf('/');
        return lastSlash < 0 ? "" : unitEvent.Id[..lastSlash];
    }

    /// <summary>An event that came some other way counts as an update.</summary>
    public static string TriggerOf(UnitEvent unitEvent) => unitEvent.Id.Split('/') is [_, var trigger, _] ? trigger : AdtTrigger.Update;

    /// <summary>Whether a departure was only a move, after which the visit went on.</summary>
    public static bool IsExit(UnitEvent departure) => departure.Id.EndsWith(VisitEventBuilder.ExitKind, StringComparison.Ordinal);
}

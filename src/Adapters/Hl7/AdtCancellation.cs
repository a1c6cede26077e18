using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>Finds the events that an A11, A12 or A13 cancels, and retracts them.</summary>
internal sealed class AdtCancellation(AdtHeader header, VisitEventBuilder builder)
{
    private readonly List<VisitEvent> _standing = builder.StandingEvents();

    public void CancelTransfer() => Retract(FindCancelled(visitEvent => AdtTrigger.IsMove(AdtEventId.TriggerOf(visitEvent))));

    public void CancelDischarge() => Retract(FindCancelled(visitEvent => visitEvent.IsDeparture()));

    /// <summary>An admission after a registration is undone alone. Otherwise the visit never happened.</summary>
    public void CancelAdmission()
    {
        var cancelled = FindCancelled(visitEvent => AdtTrigger.StartsVisit(AdtEventId.TriggerOf(visitEvent)));
        if (cancelled.Count == 0)
        {
            Retract(_standing);
            return;
        }

        var wholeVisit = EventsSinceDischargeBefore(cancelled[0].At);
        var cancelsAdmission = AdtEventId.TriggerOf(cancelled[0]) == AdtTrigger.Admit;
        var wasRegistered = wholeVisit.Exists(visitEvent => AdtEventId.TriggerOf(visitEvent) == AdtTrigger.Register);
        Retract(cancelsAdmission && wasRegistered ? cancelled : wholeVisit);
    }

    /// <summary>Leaves out any earlier visit that went by the same id.</summary>
    private List<VisitEvent> EventsSinceDischargeBefore(Instant at)
    {
        var lastDischarge = _standing.FindLastIndex(visitEvent =>
            visitEvent.IsDeparture() && visitEvent.At <= at && AdtEventId.TriggerOf(visitEvent) == AdtTrigger.Discharge);
        return _standing[(lastDischarge + 1)..];
    }

    /// <summary>The events of one earlier message, but for its triage: the message at EVN-6, or else the latest.</summary>
    private List<VisitEvent> FindCancelled(Predicate<VisitEvent> isOfKind)
    {
        var candidates = _standing.FindAll(isOfKind);
        if (candidates.Count == 0)
            return [];

        var target = candidates.FindLast(IsAtStatedTime) ?? candidates[^1];
        var message = AdtEventId.MessageOf(target);
        if (message.Length == 0)
            return [target];

        return _standing.FindAll(other => other == target || (AdtEventId.MessageOf(other) == message && other is not Triage));
    }

    // Within a second, since moves within one minute are set a millisecond apart.
    private bool IsAtStatedTime(VisitEvent visitEvent) => Math.Abs((visitEvent.At - header.OccurredAt).TotalSeconds) < 1;

    private void Retract(List<VisitEvent> events) => builder.Retract(events, header.RecordedAt);
}

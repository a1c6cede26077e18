using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;

namespace Hospital.Adapters.Hl7;

/// <summary>Copies one visit's events to another, and retracts the originals. Whoever was present under either stays present.</summary>
/// <param name="context">What is known.</param>
/// <param name="messageId">Starts the id of each event.</param>
/// <param name="header">Of the message that asks for it.</param>
internal sealed class VisitMerge(IFeedContext context, string messageId, AdtHeader header)
{
    /// <summary>Gives a stay that is open under a stand-in the visit number that has now come.</summary>
    public void MergeIfOpen(string standInVisit, VisitEventBuilder survivor)
    {
        if (BuilderOf(standInVisit).OpenStay() is not null)
            Merge(standInVisit, survivor);
    }

    public void Merge(string duplicateVisit, VisitEventBuilder survivor)
    {
        if (duplicateVisit == survivor.Visit)
            return;

        var duplicate = BuilderOf(duplicateVisit);
        var duplicateStay = duplicate.OpenStay()?.Stay;
        var survivorStay = survivor.OpenStay()?.Stay;

        // A duplicate that was closed must not close the survivor.
        if (duplicateStay is null && survivorStay is not null)
            return;

        // Nor may a closed survivor close the duplicate.
        List<VisitEvent> survivorDepartures = [];
        if (duplicateStay is not null && survivorStay is null)
            survivorDepartures = survivor.StandingEvents().FindAll(other => other.IsDeparture() && other.At >= duplicateStay.ArrivedAt);

        // The survivor's class holds.
        var originals = duplicate.StandingEvents();
        Copy(originals, survivor.Visit, withClass: survivorStay?.Class is null);
        duplicate.Retract([.. originals, .. survivorDepartures], header.RecordedAt);
    }

    /// <summary>The copies' ids keep the trigger, and which events came together, so that a cancellation can still find them.</summary>
    private void Copy(List<VisitEvent> originals, string toVisit, bool withClass)
    {
        var messages = originals.Select(AdtEventId.MessageOf).Distinct().ToList();

        // The newest go first, so that the visit is open when the oldest come.
        for (var index = originals.Count - 1; index >= 0; index--)
        {
            var original = originals[index];
            if (original is Triage && !withClass)
                continue;

            var messageNumber = messages.IndexOf(AdtEventId.MessageOf(original));
            var id = AdtEventId.Of($"{messageId}.{messageNumber}", AdtEventId.TriggerOf(original), kind: $"{index}");
            context.Add(original.CopyAs(id, toVisit, withClass));
        }
    }

    private VisitEventBuilder BuilderOf(string visit) => new(context, visit, kind => AdtEventId.Of(messageId, header.Trigger, kind));
}

using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using NodaTime;
using EncounterStatus = Hl7.Fhir.Model.Encounter.EncounterStatus;

namespace Hospital.Adapters.Fhir;

/// <summary>One version of an Encounter. It adds what the visit's events lack, and retracts what it corrects.</summary>
internal sealed class PendingEncounter(EncounterVersion version, FeedRules rules, EncounterLocator locator) : IPendingMessage
{
    public Instant? SentAt => version.LastUpdated;

    public void Resolve(IFeedContext context)
    {
        var ids = new EncounterEventIds(version.Visit, context.History);
        var builder = new VisitEventBuilder(context, version.Visit, _ => ids.Next());
        var standing = builder.StandingEvents();
        Apply(builder, standing, context);

        // A version with nothing new is counted as a duplicate, by adding an event that is already there.
        if (!ids.AnyIssued && standing.Count > 0)
            context.Add(standing[0]);
    }

    private void Apply(VisitEventBuilder builder, List<VisitEvent> standing, IFeedContext context)
    {
        // From the best sign of when the version was written to the weakest.
        var updatedAt = version.LastUpdated ?? context.Now ?? version.Period.End ?? standing.LastOrDefault()?.At ?? version.Period.Start;
        if (version.Status is EncounterStatus.Cancelled or EncounterStatus.EnteredInError)
        {
            builder.Retract(standing, updatedAt.GetValueOrDefault());
        }
        else if (version.Status is EncounterStatus.Planned or EncounterStatus.Unknown)
        {
            context.CountUnmapped(IgnoredMessage.Category, $"Encounter that is {version.Status.ToString().ToLowerInvariant()}");
        }
        else if (IsStale(builder, context.History))
        {
            var duplicate = builder.AllEvents().First();
            context.Add(duplicate);
        }
        else if (version.StatedStart is { } start)
        {
            var update = new EncounterUpdate(version, updatedAt ?? start, standing);
            var places = locator.Locate(version.Locations, context);
            var timeline = new EncounterTimelineBuilder(update, rules, context).Build(start, places);
            new EncounterReconciler(update, timeline.ToEvents(), builder).Reconcile(rules, context);
        }
        else
        {
            context.Add(new RejectedMessage("the Encounter has no start in statusHistory, location.period or period."));
        }
    }

    /// <summary>Something is known of the visit from after this version was written.</summary>
    private bool IsStale(VisitEventBuilder builder, IEventHistory history)
    {
        if (version.IsFinished || version.LastUpdated is not { } writtenAt)
            return false;

        foreach (var known in builder.AllEvents())
        {
            var retractions = history.About(EventKey.RetractionsOf(known.Id));
            if (known.At > writtenAt || retractions.Any(retraction => retraction.At > writtenAt))
                return true;
        }

        return false;
    }
}

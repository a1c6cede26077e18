using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>An ADT message about visits, which becomes events in the light of what each visit has already been through.</summary>
internal sealed record AdtMessage(AdtHeader Header, IReadOnlyList<AdtVisit> Visits, FeedRules Rules) : IPendingMessage
{
    public Instant? SentAt => Header.SentAt;

    public void Resolve(IFeedContext context)
    {
        foreach (var (index, visit) in Visits.Index())
        {
            // Each patient's events need ids of their own.
            var messageId = index == 0 ? Header.Id : $"{Header.Id}+{index}";
            ResolveVisit(visit, messageId, context);
        }
    }

    private void ResolveVisit(AdtVisit visit, string messageId, IFeedContext context)
    {
        var builder = new VisitEventBuilder(context, visit.Key.ToVisitId(context), kind => AdtEventId.Of(messageId, Header.Trigger, kind));
        if (RetractionFromEarlierDelivery(messageId, context) is { } duplicate)
        {
            context.Add(duplicate);
            return;
        }

        if (AdtTrigger.IsMerge(Header.Trigger))
        {
            if (visit.MergedFrom is { } mergedFrom)
                new VisitMerge(context, messageId, Header).Merge(mergedFrom.ToVisitId(context), survivor: builder);
            return;
        }

        if (visit.StandInKey is { } standIn && MayBringLateVisitNumber(builder))
            new VisitMerge(context, $"{messageId}n", Header).MergeIfOpen(standIn.ToVisitId(context), survivor: builder);

        new AdtVisitResolver(Header, visit, builder, Rules, context).Resolve();
    }

    /// <summary>What a cancellation or a merge does depends on what stands, so a resend must not do it again.</summary>
    private UnitEvent? RetractionFromEarlierDelivery(string messageId, IFeedContext context)
    {
        if (!AdtTrigger.IsCancellation(Header.Trigger) && !AdtTrigger.IsMerge(Header.Trigger))
            return null;

        return context.History.Find(AdtEventId.Of(messageId, Header.Trigger, VisitEventBuilder.RetractionKind(index: 0)));
    }

    /// <summary>The visit number is new, yet the message registers no new visit.</summary>
    private bool MayBringLateVisitNumber(VisitEventBuilder builder) => Header.Trigger != AdtTrigger.Register && !builder.AllEvents().Any();
}

using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Intake;
using NodaTime;

namespace Hospital.Adapters.Hl7;

/// <summary>Ends a stay, for a discharge or for an update that gives a discharge time.</summary>
internal sealed class AdtDeparture(AdtHeader header, AdtVisit visit, VisitEventBuilder builder, FeedRules rules, IFeedContext context)
{
    // Moves within one minute are set a millisecond apart, which must not look like backdating.
    private static readonly Duration BackdatingTolerance = Duration.FromSeconds(1);

    public Instant StatedTime => visit.LeftAt ?? header.OccurredAt;

    /// <summary>Whether the visit was discharged, cancelled or merged away.</summary>
    public bool VisitIsOver()
    {
        if (builder.OpenStay() is not null)
            return false;

        var standing = builder.StandingEvents();
        return standing.Count > 0 ? standing.Exists(EndedThisVisit) : builder.AllEvents().Any();
    }

    /// <summary>Whether an update's PV1-45 is to be believed. It often outlives a discharge that was cancelled.</summary>
    public bool UpdateEndsStay()
    {
        if (visit.LeftAt is not { } leftAt)
            return false;
        if (builder.OpenStay() is not { } open)
            return true;

        return leftAt >= open.Stay.LastAt && leftAt <= header.SentAt && !HasCancelledDeparture();
    }

    /// <param name="unit">The unit that the message names, if any.</param>
    /// <param name="acuity">For a visit of which this is the first news.</param>
    public void Depart(string? unit, string? acuity)
    {
        if (unit is not null)
        {
            AddMissingArrival(unit, acuity);
            if (HasMovedOnFrom(unit))
                return;
        }

        var departedAt = StatedTime;
        if (builder.OpenStay() is { } open && IsBackdated(open))
        {
            departedAt = Instant.Max(departedAt, open.Stay.ArrivedAt);
            RetractMovesAfter(departedAt);
        }

        var hadBed = builder.OpenStay() is { HasBed: true };
        var leftUnseen = rules.MeansLeftUnseen(visit.Outcome, hadBed, context);
        builder.Depart(departedAt, leftUnseen, fallbackUnit: unit);
    }

    // A visit that goes by the patient's id comes again with a later arrival.
    private bool EndedThisVisit(VisitEvent visitEvent)
    {
        var isOfEarlierVisit = visit.ArrivedAt is { } arrivedAt && visitEvent.At < arrivedAt;
        return visitEvent.IsDeparture() && !AdtEventId.IsExit(visitEvent) && !isOfEarlierVisit;
    }

    private bool HasCancelledDeparture()
    {
        var recorded = builder.AllEvents().Count(unitEvent => unitEvent.IsDeparture());
        var standing = builder.StandingEvents().Count(visitEvent => visitEvent.IsDeparture());
        return recorded != standing;
    }

    /// <summary>If the departure is the first news of the visit, PV1-44 gives its start.</summary>
    private void AddMissingArrival(string unit, string? acuity)
    {
        if (visit.ArrivedAt is not { } arrivedAt || arrivedAt > StatedTime)
            return;

        if (builder.OpenStay() is null && builder.StandingEvents().Count == 0)
            builder.Arrive(unit, arrivedAt, acuity);
    }

    /// <summary>A unit's own discharge may come after the next unit's admission, and must not end that.</summary>
    private bool HasMovedOnFrom(string unit) =>
        builder.OpenStay() is { } open && open.Unit != unit && builder.StandingEvents().Exists(visitEvent => visitEvent.Unit == unit);

    private bool IsBackdated(UnitStay open) => open.Stay.LastAt - StatedTime > BackdatingTolerance && open.Stay.ArrivedAt <= header.SentAt;

    /// <summary>A departure is often backdated to before an update, which would otherwise bring the patient back.</summary>
    private void RetractMovesAfter(Instant departedAt)
    {
        var moves = builder.StandingEvents()
            .FindAll(visitEvent => visitEvent is Admission or Arrival && visitEvent.At > departedAt && visitEvent.At <= header.SentAt);
        builder.Retract(moves, header.RecordedAt);
    }
}

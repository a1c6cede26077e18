using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.Packing;

/// <summary>In the order in which the events of one instant are played.</summary>
/// <remarks>Beds are freed before they are taken, and a roster comes last, so that its plan sees everybody.</remarks>
internal enum EventKind
{
    Departure,
    Capacity,
    Arrival,
    Triage,
    Needs,
    Admission,
    Request,
    ExpectedDischarge,
    Other,
    Shift,
}

/// <summary>What many events have in common: all but their ids, visits and times.</summary>
internal readonly record struct EventShape(EventKind Kind, string? Unit)
{
    public string? Class { get; private init; }

    public string? Area { get; private init; }

    public string? Bed { get; private init; }

    public bool LeftUnseen { get; private init; }

    public string? To { get; private init; }

    public StatedNeeds? Needs { get; private init; }

    /// <summary>If set, the event's id is its visit's id and then this.</summary>
    public string? IdSuffix { get; init; }

    public bool IsOfVisitEvent => Kind is not (EventKind.Capacity or EventKind.Other or EventKind.Shift);

    public static EventShape Of(UnitEvent unitEvent) => WithoutNeeds(unitEvent) with { Needs = (unitEvent as NeedsEvent)?.Stated() };

    public VisitEvent ToVisitEvent(string id, Instant at, string visit, Instant? expectedAt)
    {
        var made = ToEventWithoutNeeds(id, at, visit, expectedAt);
        return Needs is null ? made : ((NeedsEvent)made).With(Needs);
    }

    private static EventShape WithoutNeeds(UnitEvent unitEvent) => unitEvent switch
    {
        Arrival arrival => new(EventKind.Arrival, arrival.Unit) { Class = arrival.Class },
        Triage triage => new(EventKind.Triage, triage.Unit) { Class = triage.Class },
        Admission admission => new(EventKind.Admission, admission.Unit)
        {
            Class = admission.Class,
            Area = admission.Area,
            Bed = admission.Bed,
        },
        BedRequest request => new(EventKind.Request, request.Unit)
        {
            To = request.To,
            Class = request.Class,
            Area = request.Area,
            Bed = request.Bed,
        },
        NeedsChange => new(EventKind.Needs, unitEvent.Unit),
        ExpectedDischarge => new(EventKind.ExpectedDischarge, unitEvent.Unit),
        Discharge => new(EventKind.Departure, unitEvent.Unit),
        Events.LeftUnseen => new(EventKind.Departure, unitEvent.Unit) { LeftUnseen = true },
        CapacityChange => new(EventKind.Capacity, unitEvent.Unit),
        ShiftChange => new(EventKind.Shift, unitEvent.Unit),
        _ => new(EventKind.Other, unitEvent.Unit),
    };

    private VisitEvent ToEventWithoutNeeds(string id, Instant at, string visit, Instant? expectedAt) => Kind switch
    {
        EventKind.Arrival => new Arrival { Id = id, At = at, Unit = Unit, Visit = visit, Class = Class },
        EventKind.Triage => new Triage { Id = id, At = at, Unit = Unit, Visit = visit, Class = Class! },
        EventKind.Needs => new NeedsChange { Id = id, At = at, Unit = Unit, Visit = visit },
        EventKind.Admission => new Admission { Id = id, At = at, Unit = Unit, Visit = visit, Class = Class, Area = Area, Bed = Bed },
        EventKind.Departure when LeftUnseen => new LeftUnseen { Id = id, At = at, Unit = Unit, Visit = visit },
        EventKind.Departure => new Discharge { Id = id, At = at, Unit = Unit, Visit = visit },
        EventKind.Request =>
            new BedRequest { Id = id, At = at, Unit = Unit, Visit = visit, To = To, Class = Class, Area = Area, Bed = Bed },
        EventKind.ExpectedDischarge => new ExpectedDischarge { Id = id, At = at, Unit = Unit, Visit = visit, When = expectedAt!.Value },
        _ => throw new InvalidOperationException("The event is not about a visit."),
    };
}

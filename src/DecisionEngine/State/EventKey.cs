using Hospital.DecisionEngine.Events;
using NodaTime;
using NodaTime.Text;

namespace Hospital.DecisionEngine.State;

/// <summary>These numbers are stored in the journal.</summary>
internal enum EventKeyKind
{
    Visit = 1,
    Census = 2,
    Capacity = 3,
    Shift = 4,
    Retracted = 5,
    Response = 6,
}

/// <summary>A heading under which past events can be looked up.</summary>
internal readonly record struct EventKey(EventKeyKind Kind, string Unit, string Key = "")
{
    /// <summary>Event ids are unique in a site, so retractions belong to no unit.</summary>
    public static EventKey RetractionsOf(string id) => new(EventKeyKind.Retracted, "", id);

    public static EventKey ResponsesOn(string unit, LocalDate day) => new(EventKeyKind.Response, unit, LocalDatePattern.Iso.Format(day));

    public static IEnumerable<EventKey> Of(UnitEvent read) => read switch
    {
        VisitEvent about => [new(EventKeyKind.Visit, read.Unit!, about.Visit)],
        CensusTaken census =>
            [new(EventKeyKind.Census, read.Unit!), .. census.Listed.Keys.Select(visit => new EventKey(EventKeyKind.Visit, read.Unit!, visit))],
        CapacityChange => [new(EventKeyKind.Capacity, read.Unit!)],
        ShiftChange => [new(EventKeyKind.Shift, read.Unit!)],
        Retraction retraction => [RetractionsOf(retraction.Target)],
        _ => [ResponsesOn(read.Unit!, read.At.InUtc().Date)],
    };
}

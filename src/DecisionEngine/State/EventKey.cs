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
    Request = 7,
}

/// <summary>A key by which past events can be looked up.</summary>
internal readonly record struct EventKey(EventKeyKind Kind, string Unit, string Key = "")
{
    /// <summary>Event ids are unique in a site, so retractions belong to no unit.</summary>
    public static EventKey RetractionsOf(string id) => new(EventKeyKind.Retracted, "", id);

    /// <summary>A request bears on a visit in every unit, so it is also found under none.</summary>
    public static EventKey RequestsOf(string visit) => new(EventKeyKind.Request, "", visit);

    public static EventKey ResponsesOn(string unit, LocalDate day) => new(EventKeyKind.Response, unit, LocalDatePattern.Iso.Format(day));

    /// <summary>The keys under which an event is found.</summary>
    public static IEnumerable<EventKey> Of(UnitEvent unitEvent) => unitEvent switch
    {
        BedRequest request => [new EventKey(EventKeyKind.Visit, unitEvent.Unit!, request.Visit), RequestsOf(request.Visit)],
        VisitEvent visitEvent => [new EventKey(EventKeyKind.Visit, unitEvent.Unit!, visitEvent.Visit)],
        CensusTaken census => OfCensus(census),
        CapacityChange => [new EventKey(EventKeyKind.Capacity, unitEvent.Unit!)],
        ShiftChange => [new EventKey(EventKeyKind.Shift, unitEvent.Unit!)],
        Retraction retraction => [RetractionsOf(retraction.Target)],
        _ => [ResponsesOn(unitEvent.Unit!, unitEvent.At.InUtc().Date)],
    };

    private static IEnumerable<EventKey> OfCensus(CensusTaken census)
    {
        yield return new EventKey(EventKeyKind.Census, census.Unit!);
        foreach (var visit in census.PatientsByVisit.Keys)
            yield return new EventKey(EventKeyKind.Visit, census.Unit!, visit);
    }
}

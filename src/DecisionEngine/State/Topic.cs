using Hospital.DecisionEngine.Events;
using NodaTime;
using NodaTime.Text;

namespace Hospital.DecisionEngine.State;

/// <summary>These numbers are stored in the journal.</summary>
internal enum TopicKind
{
    Visit = 1,
    Census = 2,
    Capacity = 3,
    Shift = 4,
    Retracted = 5,
    Response = 6,
}

/// <summary>A heading under which past events can be looked up.</summary>
internal readonly record struct Topic(TopicKind Kind, string Unit, string Key = "")
{
    /// <summary>Event ids are unique in a site, so retractions belong to no unit.</summary>
    public static Topic RetractionsOf(string id) => new(TopicKind.Retracted, "", id);

    public static Topic ResponsesOn(string unit, LocalDate day) => new(TopicKind.Response, unit, LocalDatePattern.Iso.Format(day));

    public static IEnumerable<Topic> Of(UnitEvent read) => read switch
    {
        VisitEvent about => [new(TopicKind.Visit, read.Unit!, about.Visit)],
        CensusTaken census =>
            [new(TopicKind.Census, read.Unit!), .. census.Listed.Keys.Select(visit => new Topic(TopicKind.Visit, read.Unit!, visit))],
        CapacityChange => [new(TopicKind.Capacity, read.Unit!)],
        ShiftChange => [new(TopicKind.Shift, read.Unit!)],
        Retraction retraction => [RetractionsOf(retraction.Target)],
        _ => [ResponsesOn(read.Unit!, read.At.InUtc().Date)],
    };
}

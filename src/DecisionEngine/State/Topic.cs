using Hospital.DecisionEngine.Events;

namespace Hospital.DecisionEngine.State;

/// <summary>These numbers are stored in the journal.</summary>
internal enum TopicKind
{
    Visit = 1,
    Census = 2,
    Capacity = 3,
    Shift = 4,
    Retracted = 5,
}

/// <summary>A heading under which past events can be looked up.</summary>
internal readonly record struct Topic(TopicKind Kind, string Unit, string Key = "")
{
    /// <summary>Event ids are unique in a site, so retractions belong to no unit.</summary>
    public static Topic RetractionsOf(string id) => new(TopicKind.Retracted, "", id);

    public static IEnumerable<Topic> Of(UnitEvent read) => read switch
    {
        VisitEvent about => [new(TopicKind.Visit, read.Unit!, about.Visit)],
        CensusTaken census => [new(TopicKind.Census, read.Unit!), .. census.Listed.Keys.Select(visit => new Topic(TopicKind.Visit, read.Unit!, visit))],
        CapacityChange => [new(TopicKind.Capacity, read.Unit!)],
        ShiftChange => [new(TopicKind.Shift, read.Unit!)],
        Retraction retraction => [RetractionsOf(retraction.Target)],
        _ => [],
    };
}

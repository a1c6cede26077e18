namespace Hospital.DecisionEngine.Events;

/// <summary>An event about one visit.</summary>
public abstract class VisitEvent : UnitEvent
{
    private protected VisitEvent()
    {
    }

    /// <summary>The id by which staff can find the visit. Never a name or a record number.</summary>
    public required string Visit { get; init; }
}

/// <summary>A patient starts to wait for a bed. After a departure it starts a new stay.</summary>
public sealed class Arrival : VisitEvent
{
    /// <summary>The class that a clinician assigned, if there is one yet.</summary>
    public string? Class { get; init; }
}

/// <summary>A clinician sets or changes a patient's class. The wait so far is kept.</summary>
public sealed class Triage : VisitEvent
{
    /// <summary>A class's id, name or alias.</summary>
    public required string Class { get; init; }
}

/// <summary>A patient takes a bed, or moves to another. With no arrival before it, it is the arrival too.</summary>
public sealed class Admission : VisitEvent
{
    /// <summary>Sets the class, if given.</summary>
    public string? Class { get; init; }

    /// <summary>The area. A named bed implies it.</summary>
    public string? Area { get; init; }

    /// <summary>The bed's name.</summary>
    public string? Bed { get; init; }
}

/// <summary>A patient leaves the unit.</summary>
public sealed class Discharge : VisitEvent;

/// <summary>A patient leaves without being seen.</summary>
public sealed class LeftUnseen : VisitEvent;

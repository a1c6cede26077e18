using Hospital.DecisionEngine.Events;

namespace Hospital.Adapters.Feeds;

internal static class VisitEventExtensions
{
    public static bool IsDeparture(this UnitEvent unitEvent) => unitEvent is Discharge or LeftUnseen;

    /// <summary>The same event under another id, and perhaps of another visit. A triage keeps its class in any case.</summary>
    public static VisitEvent CopyAs(this VisitEvent source, string id, string visit, bool withClass = true) => source switch
    {
        Arrival arrival => new Arrival
        {
            Id = id,
            At = source.At,
            Unit = source.Unit,
            Visit = visit,
            Class = withClass ? arrival.Class : null,
        },
        Admission admission => new Admission
        {
            Id = id,
            At = source.At,
            Unit = source.Unit,
            Visit = visit,
            Class = withClass ? admission.Class : null,
            Area = admission.Area,
            Bed = admission.Bed,
        },
        Triage triage => new Triage { Id = id, At = source.At, Unit = source.Unit, Visit = visit, Class = triage.Class },
        LeftUnseen => new LeftUnseen { Id = id, At = source.At, Unit = source.Unit, Visit = visit },
        _ => new Discharge { Id = id, At = source.At, Unit = source.Unit, Visit = visit },
    };
}

using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;

namespace Hospital.Adapters.Tables.Stays;

/// <summary>Turns a table's stays into the events that a live feed would have sent.</summary>
internal sealed class StayEventBuilder(FileImport import)
{
    public void Add(Stay stay, string visit)
    {
        AddStart(stay, visit);
        if (stay is { Request: { } requestedAt, LeftUnseen: false })
            Add(stay, new BedRequest { Id = $"{visit}/request", At = requestedAt, Unit = stay.Unit, Visit = visit });

        AddDeparture(stay, visit);
    }

    private void AddStart(Stay stay, string visit)
    {
        // A class goes with the stay's first event, unless the table shows that it was given later.
        var patientClass = stay.Labels.Class;
        var triagedAt = stay.Triage ?? stay.Arrival;
        var isTriagedLater = triagedAt > stay.Arrival;
        var classAtStart = isTriagedLater ? null : patientClass;
        var waited = stay.Admission != stay.Arrival;

        if (waited)
            Add(stay, new Arrival { Id = $"{visit}/arrival", At = stay.Arrival, Unit = stay.Unit, Visit = visit, Class = classAtStart });
        if (isTriagedLater && patientClass is not null)
            Add(stay, new Triage { Id = $"{visit}/triage", At = triagedAt, Unit = stay.Unit, Visit = visit, Class = patientClass });
        if (stay.Admission is not { } admittedAt)
            return;

        Add(stay, new Admission
        {
            Id = $"{visit}/admission",
            At = admittedAt,
            Unit = stay.Unit,
            Visit = visit,
            Class = waited ? null : classAtStart,
            Area = stay.Labels.Area,
        });
    }

    private void AddDeparture(Stay stay, string visit)
    {
        if (stay.Departure is not { } departedAt)
            return;

        var id = $"{visit}/departure";
        if (stay.LeftUnseen)
            Add(stay, new LeftUnseen { Id = id, At = departedAt, Unit = stay.Unit, Visit = visit });
        else
            Add(stay, new Discharge { Id = id, At = departedAt, Unit = stay.Unit, Visit = visit });
    }

    private void Add(Stay stay, UnitEvent unitEvent) => import.Add(unitEvent, stay.Line);
}

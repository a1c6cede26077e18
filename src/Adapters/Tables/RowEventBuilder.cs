using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;

namespace Hospital.Adapters.Tables;

/// <summary>Turns the rows of a visit table into the events that a live feed would have sent.</summary>
internal sealed class RowEventBuilder(StayTimeResolver times, RowUnitResolver units, VisitIdGenerator visitIds, FileImport import)
{
    public void Add(VisitRow row)
    {
        var written = times.ResolveOrReject(row);
        if (written is null)
            return;

        var unit = units.ResolveOrReject(row);
        if (unit is null)
            return;

        var stay = times.Correct(row, written.Value);
        var visit = visitIds.For(row.Visit, row.Line);
        AddStart(row, stay, unit, visit);
        AddDeparture(row, stay, unit, visit);
    }

    private void AddStart(VisitRow row, StayTimes stay, string unit, string visit)
    {
        // A class goes with the stay's first event, unless the table shows that it was given later.
        var triagedAt = stay.Triage ?? stay.Arrival;
        var isTriagedLater = triagedAt > stay.Arrival;
        var classAtStart = isTriagedLater ? null : row.Class;
        var waited = stay.Admission != stay.Arrival;

        if (waited)
            Add(row, new Arrival { Id = $"{visit}/arrival", At = stay.Arrival, Unit = unit, Visit = visit, Class = classAtStart });
        if (isTriagedLater && row.Class is not null)
            Add(row, new Triage { Id = $"{visit}/triage", At = triagedAt, Unit = unit, Visit = visit, Class = row.Class });
        if (stay.Admission is not { } admittedAt)
            return;

        Add(row, new Admission
        {
            Id = $"{visit}/admission",
            At = admittedAt,
            Unit = unit,
            Visit = visit,
            Class = waited ? null : classAtStart,
            Area = row.Area,
        });
    }

    private void AddDeparture(VisitRow row, StayTimes stay, string unit, string visit)
    {
        if (stay.Departure is not { } departedAt)
            return;

        // With no outcome to go by, a patient who went without ever having a bed left unseen.
        var leftUnseen = row.LeftUnseen ?? stay.Admission is null;
        var id = $"{visit}/departure";
        if (leftUnseen)
            Add(row, new LeftUnseen { Id = id, At = departedAt, Unit = unit, Visit = visit });
        else
            Add(row, new Discharge { Id = id, At = departedAt, Unit = unit, Visit = visit, BoardedSince = stay.Request });
    }

    private void Add(VisitRow row, UnitEvent unitEvent) => import.Add(unitEvent, row.Line);
}

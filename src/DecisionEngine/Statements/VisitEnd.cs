using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>Whether, when and how one visit ended.</summary>
internal sealed class VisitEnd(PlaceLog places, ArrivalTime arrival, StatementNotes notes)
{
    // A departure time stays in messages after the departure was cancelled, or the visit went on in another unit.
    private Instant? _undoneAt;

    // The unit that the departure named.
    private string? _unit;
    private VisitStatement? _departure;

    /// <summary>Null while the visit goes on.</summary>
    public Instant? At { get; private set; }

    public bool LeftUnseen { get; private set; }

    private bool WasEmergency => _departure is { IsEmergency: true };

    /// <summary>A unit's own discharge may come after the next unit's admission, and must not end that.</summary>
    public bool IsOfEarlierUnit(VisitStatement departure) =>
        UnitNamedIn(departure) is { } unit && places.Last?.Unit is { } presentUnit && presentUnit != unit && places.HasBeenIn(unit);

    /// <summary>An admission or a transfer shows that the departure was only one unit's or one setting's own.</summary>
    public bool GoesOn(VisitStatement statement)
    {
        if (At is not { } endedAt || statement.LeftAt is not null || UnitNamedIn(statement) is not { } unit)
            return false;

        // The ED may close its visit while its patient, now an inpatient, still holds the bed.
        var becomesInpatient = WasEmergency && statement is { Kind: StatementKind.Admission, Setting: "I", Place.InBed: true };
        if (becomesInpatient && statement.At >= endedAt)
            return true;

        var unitLeft = _unit ?? places.Last?.Unit;
        var isNewUnit = unit != unitLeft && !places.HasBeenIn(unit);
        var isLateNews = statement.At < endedAt && (_unit is null || _unit != places.Last?.Unit);
        var isMoveBetweenUnits = statement.Kind == StatementKind.Transfer && unitLeft is not null;
        return isNewUnit && !isLateNews && (statement.Kind is StatementKind.Admission or StatementKind.SettingChange || isMoveBetweenUnits);
    }

    /// <summary>Takes a statement that the visit is over. A second one corrects the first only if it gives the time.</summary>
    public void Depart(VisitStatement departure)
    {
        if (At is not null && (departure.LeftAt is not { IsRough: false } || IsOfLaterStay(departure)))
            return;

        var stated = departure.LeftAt?.At ?? departure.At;
        var isBeforeArrival = stated < arrival.At;
        if (isBeforeArrival)
            notes.Doubt(departure, "a departure was dated before its arrival, so the message's own time was used");

        EndAt(isBeforeArrival ? departure.At : stated, departure);
        _unit = UnitNamedIn(departure);
    }

    /// <summary>Takes the departure time of a message that is about something else.</summary>
    public void TakeMention(VisitStatement statement)
    {
        if (statement.LeftAt is not { } left || left.At < arrival.At || IsOfEarlierUnit(statement) || IsOfLaterStay(statement))
            return;
        if (_undoneAt is not null && (left.IsRough || left.At <= _undoneAt))
            return;

        var movedSince = places.Steps.Skip(1).Any(step => step.Source.IsAboutMove && step.At >= left.At);
        if (At is null && movedSince)
            notes.Doubt(statement, "a message gave a departure time from before the patient's last transfer, and did not end the stay");
        else if (At is null || !left.IsRough)
            EndAt(left.At, statement);
    }

    public void TakeOutcome(VisitStatement statement)
    {
        if (At is not null && statement.LeftUnseen is { } leftUnseen && !IsOfLaterStay(statement))
            LeftUnseen = leftUnseen;
    }

    public void Presume(Instant at) => At ??= at;

    public void Undo(Instant at)
    {
        At = null;
        LeftUnseen = false;
        _unit = null;
        _undoneAt = at;
    }

    private void EndAt(Instant at, VisitStatement statement)
    {
        At = at;
        _departure = statement;
    }

    /// <summary>After the ED's own discharge, the same visit may go on in a ward, whose departure corrects nothing here.</summary>
    private bool IsOfLaterStay(VisitStatement statement)
    {
        if (At is null || ReferenceEquals(statement, _departure) || statement.Kind == StatementKind.Version)
            return false;

        var isElsewhere = statement.Place is { Detail: not PlaceDetail.Guessed } place && place.Unit != places.Last?.Unit;
        return isElsewhere || (WasEmergency && statement.Setting == "I");
    }

    private static string? UnitNamedIn(VisitStatement statement) =>
        statement.Place is { Detail: not PlaceDetail.Guessed } place ? place.Unit : null;
}

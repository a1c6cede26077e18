using Hospital.Adapters.Feeds;
using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>A visit's course as one version of its Encounter has it, and the events that say the same.</summary>
internal sealed class EncounterTimeline
{
    // An event gets its id only if it proves to be new.
    private const string NoId = "";

    public required string Visit { get; init; }

    /// <summary>At least one. The first is taken to be at <see cref="ArrivedAt"/>, whatever its own time.</summary>
    public required IReadOnlyList<PatientMove> Moves { get; init; }

    /// <summary>The version names places itself, so a waiting room among them is to be believed.</summary>
    public required bool ListsPlaces { get; init; }

    public required Instant ArrivedAt { get; init; }

    /// <summary>When the patient first had a bed; null if they have had none.</summary>
    public required Instant? AdmittedAt { get; init; }

    /// <summary>Null while the visit goes on.</summary>
    public required Instant? DepartedAt { get; init; }

    public required bool LeftUnseen { get; init; }

    /// <summary>Arrivals, admissions and departures, with no ids and no classes.</summary>
    public List<VisitEvent> ToEvents()
    {
        var events = new List<VisitEvent>();
        var current = PatientLocation.Outside;
        foreach (var move in MovesWithAdmission().Where(IsWithinVisit))
        {
            var next = PutsInBed(move) ? move.To with { InBed = true } : PatientLocation.WaitingIn(move.To.Unit);

            // A patient who goes to wait within a unit keeps any bed that they have.
            if (next.Unit == current.Unit && !next.InBed)
                continue;

            AddMove(events, current, next, move.At);
            current = next;
        }

        if (DepartedAt is { } departedAt && current.Unit is not null)
            events.Add(Departure(current.Unit, departedAt));

        return events;
    }

    /// <summary>An admission between two moves becomes a move of its own, to a bed where the patient then is.</summary>
    private List<PatientMove> MovesWithAdmission()
    {
        List<PatientMove> moves = [.. Moves];
        moves[0] = moves[0] with { At = ArrivedAt };
        if (AdmittedAt is not { } admittedAt || moves.Exists(move => move.At == admittedAt))
            return moves;

        var previous = moves.FindLastIndex(move => move.At < admittedAt);
        var location = moves[Math.Max(0, previous)].To;
        moves.Insert(previous + 1, new PatientMove(Instant.Max(admittedAt, ArrivedAt), location));
        return moves;
    }

    private bool IsWithinVisit(PatientMove move) => DepartedAt is not { } departedAt || move.At <= departedAt;

    /// <summary>Before the admission the patient waits, wherever they are. At it they have a bed, wherever they are.</summary>
    private bool PutsInBed(PatientMove move)
    {
        if (AdmittedAt is not { } admittedAt || move.At < admittedAt)
            return false;

        return move.At == admittedAt || move.To.InBed || !ListsPlaces;
    }

    private void AddMove(List<VisitEvent> events, PatientLocation from, PatientLocation to, Instant at)
    {
        var changesUnit = from.Unit != to.Unit;
        if (changesUnit && from.Unit is not null)
            events.Add(new Discharge { Id = NoId, At = at, Unit = from.Unit, Visit = Visit });
        if (to.Unit is null)
            return;

        if (changesUnit)
            events.Add(new Arrival { Id = NoId, At = at, Unit = to.Unit, Visit = Visit });
        if (to.InBed && to != from)
            events.Add(new Admission { Id = NoId, At = at, Unit = to.Unit, Visit = Visit, Area = to.Area, Bed = to.Bed });
    }

    private VisitEvent Departure(string unit, Instant at)
    {
        if (LeftUnseen)
            return new LeftUnseen { Id = NoId, At = at, Unit = unit, Visit = Visit };

        return new Discharge { Id = NoId, At = at, Unit = unit, Visit = Visit };
    }
}

/// <summary>A patient goes somewhere.</summary>
internal readonly record struct PatientMove(Instant At, PatientLocation To);

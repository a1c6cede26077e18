using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.Statements;

/// <summary>
/// Says as statements what is known of a visit from events that no statement gave: event JSON, a census, or a journal of store
/// format 1. A message can then move or discharge such a patient like any other.
/// </summary>
/// <param name="visit">The id in the events.</param>
/// <param name="identifiers">What that id is to the messages.</param>
internal sealed class RestatedEvents(string visit, VisitIdentifiers identifiers)
{
    // The ids that store format 1 gave to an A01's events, and to a departure that was only a move.
    private const string AdmitMark = "/A01/";
    private const string ExitSuffix = "/exit";

    /// <param name="events">The visit's own, in all units, and the censuses that list it.</param>
    public IEnumerable<VisitStatement> Of(IReadOnlyList<UnitEvent> events)
    {
        UnitEvent? previous = null;
        foreach (var unitEvent in events.OrderBy(each => each.At).ThenBy(each => OrderWithinInstant(each, events)))
        {
            // An exit and the entry at the same instant were one transfer, which one cancellation undoes.
            var isHalfOfTransfer = IsExit(unitEvent) && events.Any(other => other is Arrival or Admission && other.At == unitEvent.At);
            if (!isHalfOfTransfer)
                yield return Restate(unitEvent, previous);

            if (unitEvent is not (Triage or NeedsChange or BedRequest))
                previous = unitEvent;
        }
    }

    /// <summary>A census that leaves a patient out ends their stay, and a later message may start another.</summary>
    public VisitStatement OmittedByCensus(string unit, Instant at) => new()
    {
        Id = $"omitted:{unit}:{at}:{visit}",
        Kind = StatementKind.Update,
        Identifiers = identifiers,
        SentAt = at,
        At = at,
        Place = StatedPlace.Outside,
    };

    private static bool IsExit(UnitEvent? unitEvent) =>
        unitEvent is Discharge && unitEvent.Id.EndsWith(ExitSuffix, StringComparison.Ordinal);

    /// <summary>A departure comes first if its stay was open before that instant.</summary>
    private static int OrderWithinInstant(UnitEvent unitEvent, IReadOnlyList<UnitEvent> events) => unitEvent switch
    {
        Arrival => 1,
        Triage or NeedsChange or BedRequest => 2,
        Admission or CensusTaken => 3,
        _ when events.Any(other => other.Unit == unitEvent.Unit && other.At < unitEvent.At) => 0,
        _ => 4,
    };

    private static StatedClass? ClassAt(Instant at, string? label) => label is null ? null : new StatedClass(label, at, IsDated: true);

    private static IEnumerable<NeedReport> Reports(NeedsEvent stated)
    {
        // A request stands as it came, so what all the sources add up to must follow it.
        var at = stated is BedRequest ? stated.At + Duration.FromMilliseconds(1) : stated.At;
        if (stated.Needs is { } needs)
            yield return new NeedReport(NeedReport.Events, IsCohort: false, needs, at) { IsDated = true };
        if (stated.Cohort is { } cohort)
            yield return new NeedReport(NeedReport.Events, IsCohort: true, [cohort], at) { IsDated = true };
    }

    private static StatedPlace BedIn(string? unit, string? area, string? bed) => new(unit, InBed: true) { Area = area, Bed = bed };

    private static bool StartsVisit(Admission admission, UnitEvent? previous)
    {
        var followsNoStay = previous is null or Discharge or LeftUnseen && !IsExit(previous);
        return followsNoStay || admission.Id.Contains(AdmitMark, StringComparison.Ordinal);
    }

    private VisitStatement Restate(UnitEvent source, UnitEvent? previous)
    {
        var at = source.At;
        var statement = new VisitStatement
        {
            Id = $"event:{source.Id}:{visit}",
            Kind = StatementKind.Transfer,
            Identifiers = identifiers,
            SentAt = at,
            At = at,
            Place = new StatedPlace(source.Unit),
            SourceEvent = source.Id,
            Needs = source is NeedsEvent told && told.Stated() is not null ? [.. Reports(told)] : null,
        };

        return source switch
        {
            Arrival arrival when IsExit(previous) => statement with { Class = ClassAt(at, arrival.Class) },
            Arrival arrival => statement with { Kind = StatementKind.Registration, Class = ClassAt(at, arrival.Class) },
            Triage triage => statement with { Kind = StatementKind.Result, Place = null, Class = ClassAt(at, triage.Class) },
            NeedsChange or BedRequest => statement with { Kind = StatementKind.Result, Place = null },
            Admission admission => statement with
            {
                Kind = StartsVisit(admission, previous) ? StatementKind.Admission : StatementKind.Transfer,
                Place = BedIn(source.Unit, admission.Area, admission.Bed),
                Class = ClassAt(at, admission.Class),
            },
            CensusTaken census => Restate(census, statement),
            _ when IsExit(source) => statement with { Place = StatedPlace.Outside },
            _ => statement with { Kind = StatementKind.Departure, LeftUnseen = source is LeftUnseen },
        };
    }

    /// <summary>A census is the truth, so it moves a patient as a transfer does.</summary>
    private VisitStatement Restate(CensusTaken census, VisitStatement transfer)
    {
        var (entry, inBed) = census.PatientsByVisit[visit];
        return transfer with
        {
            Place = inBed ? BedIn(census.Unit, entry.Area, entry.Bed) : transfer.Place,
            ArrivedAt = !inBed && entry.Since is { } since ? new StatedTime(since, IsRough: true) : null,
            Class = ClassAt(census.At, entry.Class),
        };
    }
}

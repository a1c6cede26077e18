using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>What one event does to a visit's stay.</summary>
internal static class StayRules
{
    /// <summary>The open stay after one more event about a visit, which is later than all before it.</summary>
    public static Stay? Evolve(Stay? stay, string visit, UnitEvent next) => next switch
    {
        Arrival arrival => Arrive(OpenWithNeeds(stay, arrival), arrival),
        Triage triage => OpenIfMissing(stay, visit, next.At) with { LastAt = next.At, Class = triage.Class },
        Admission admission => Admit(OpenWithNeeds(stay, admission), admission),
        NeedsChange change => OpenWithNeeds(stay, change) with { LastAt = next.At },
        ExpectedDischarge expected => stay is null ? null : stay with { LastAt = next.At, ExpectedDischargeAt = expected.When },
        CensusTaken census => Confirm(stay, visit, census),
        Discharge or LeftUnseen => null,
        _ => throw new ArgumentException("The event is not about one stay.", nameof(next)),
    };

    /// <summary>The stay in which a patient boards, after a request.</summary>
    /// <param name="stay">Null if the patient is not known.</param>
    /// <param name="request">It replaces any before it.</param>
    /// <param name="to">The request's, under the id that the unit now has.</param>
    public static Stay Board(Stay? stay, BedRequest request, string? to)
    {
        var earlier = stay?.Request;
        var since = earlier is not null && earlier.To == to ? earlier.Since : request.At;
        var outgoing = new OutgoingRequest(to, since, earlier?.BoardingSince ?? request.At, request.Bed);
        return OpenWithNeeds(stay, request) with { LastAt = request.At, Request = outgoing };
    }

    /// <summary>A wait in the unit that a request asks for a bed.</summary>
    public static Stay AwaitTransfer(Stay wait, BedRequest request, Instant at)
    {
        var isOnlyRequested = wait.ArrivalMissing || wait.Incoming is { IsOnlyRequested: true };
        var incoming = new IncomingRequest(request.Unit!, isOnlyRequested, request.Area, request.Bed);
        return wait with { LastAt = at, ArrivalMissing = false, Class = request.Class ?? wait.Class, Incoming = incoming };
    }

    /// <summary>A stay with whatever an event says of the patient's needs.</summary>
    public static Stay WithNeedsOf(Stay stay, NeedsEvent next) =>
        next.Stated() is { } stated ? stay with { Needs = StatedNeeds.Latest(stay.Needs, stated) } : stay;

    /// <inheritdoc cref="StayFold.Run"/>
    public static Stay? Fold(string visit, List<UnitEvent> events, Func<Instant, Instant, Instant?> firstCensusBetween) =>
        new StayFold(visit, firstCensusBetween).Run(events);

    private static Stay OpenIfMissing(Stay? stay, string visit, Instant at) => stay ?? new Stay(visit, at, at) { ArrivalMissing = true };

    private static Stay OpenWithNeeds(Stay? stay, NeedsEvent next) => WithNeedsOf(OpenIfMissing(stay, next.Visit, next.At), next);

    private static Stay Arrive(Stay stay, Arrival arrival)
    {
        var confirmed = stay.Incoming is { } incoming ? incoming with { IsOnlyRequested = false } : null;
        return stay with { LastAt = arrival.At, ArrivalMissing = false, Class = arrival.Class ?? stay.Class, Incoming = confirmed };
    }

    private static Stay Admit(Stay stay, Admission admission)
    {
        var placed = Place(stay, admission.At, admission.Area, admission.Bed);
        return placed with { LastAt = admission.At, ArrivalMissing = false, Class = admission.Class ?? stay.Class };
    }

    /// <summary>A new place replaces the old one whole, except that naming the same area again keeps the bed.</summary>
    private static Stay Place(Stay stay, Instant at, string? area, string? bed)
    {
        var admittedAt = stay.AdmittedAt ?? at;
        var moved = bed is not null || (area is not null && area != stay.Area);
        return moved
            ? stay with { AdmittedAt = admittedAt, Incoming = null, Area = area ?? stay.Area, Bed = bed }
            : stay with { AdmittedAt = admittedAt, Incoming = null };
    }

    private static Stay Confirm(Stay? stay, string visit, CensusTaken census)
    {
        var (entry, inBed) = census.PatientsByVisit[visit];
        var since = Instant.Min(entry.Since ?? census.At, census.At);
        var known = stay ?? new Stay(visit, since, census.At);
        if (inBed)
        {
            known = Place(known, Instant.Max(since, known.ArrivedAt), entry.Area, entry.Bed);
        }
        else
        {
            var arrivedAt = entry.Since is null ? known.ArrivedAt : since;
            known = known with { ArrivedAt = arrivedAt, AdmittedAt = null, Area = null, Bed = null };
        }

        return known with { LastAt = census.At, ArrivalMissing = false, Class = entry.Class ?? known.Class };
    }
}

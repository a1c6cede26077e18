using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>
/// Makes the stays of a visit that has a request. A request ties what happens in one unit to what happens in the others, so the
/// visit's events in all of them are folded together. At most one request is in force at a time.
/// </summary>
internal sealed class BoardingFold
{
    /// <summary>A patient who reaches the requested unit this soon after their discharge was on the way there.</summary>
    private static readonly Duration LongestTransit = Duration.FromHours(2);

    private readonly string _visit;
    private readonly IReadOnlyList<StayReader> _readers;
    private readonly Dictionary<string, StayFold> _foldsByUnit = [];
    private RequestInForce? _request;
    private Transit? _transit;

    private BoardingFold(string visit, IReadOnlyList<StayReader> readers)
    {
        _visit = visit;
        _readers = readers;
        foreach (var reader in readers)
            _foldsByUnit.Add(reader.Unit.Id, reader.StartFold(visit, ended: [], changes: []));
    }

    /// <summary>The time of the visit's latest event; null if none stands.</summary>
    public Instant? LastEventAt { get; private set; }

    /// <summary>A retracted request counts too, since what it did to other units must be undone.</summary>
    public static bool IsNeededFor(string visit, IEventHistory history) => history.About(EventKey.RequestsOf(visit)).Count > 0;

    /// <param name="visit">The visit's id.</param>
    /// <param name="readers">One for each of the site's units.</param>
    public static BoardingFold Run(string visit, IReadOnlyList<StayReader> readers)
    {
        var fold = new BoardingFold(visit, readers);
        fold.Run([.. readers.SelectMany(reader => reader.EventsOf(visit))]);
        return fold;
    }

    /// <summary>The visit's stays in one unit, with those that are over and each step.</summary>
    public StayFold In(Unit unit) => _foldsByUnit[unit.Id];

    private void Run(List<UnitEvent> events)
    {
        EventOrder.SortAcrossUnits(events);
        for (var index = 0; index < events.Count; index++)
        {
            LastEventAt = events[index].At;
            CloseStaysThatACensusOmits(before: events[index].At);

            var unit = _foldsByUnit[events[index].Unit!];
            unit.PutDepartureBeforeArrival(events, index);
            Apply(unit, events[index]);
        }

        CloseStaysThatACensusOmits(before: Instant.MaxValue);
    }

    private void Apply(StayFold unit, UnitEvent next)
    {
        if (unit.Ignores(next))
            return;

        if (next is BedRequest request)
        {
            Ask(unit, request);
            return;
        }

        EndTransit(unit, next);
        var before = unit.Open;
        unit.Apply(next);
        if (_request is not { } inForce)
            return;

        if (next is NeedsEvent withNeeds && (unit == inForce.Source || unit == inForce.Target))
            TellNeeds(unit == inForce.Source ? inForce.Target : inForce.Source, withNeeds);

        if (unit == inForce.Source)
            FollowSource(inForce, next);
        else
            FollowOtherUnit(inForce, unit, before, next);
    }

    /// <summary>What either of a request's units says of the patient's needs holds in the other too.</summary>
    private static void TellNeeds(StayFold? unit, NeedsEvent next)
    {
        if (unit?.Open is { } stay)
            SetNeeds(unit, StayRules.WithNeedsOf(stay, next).Needs, next.At);
    }

    private static void SetNeeds(StayFold unit, StatedNeeds? needs, Instant at)
    {
        if (unit.Open is { } stay && stay.Needs != needs)
            unit.Become(stay with { Needs = needs }, at);
    }

    /// <summary>Asking the same unit again keeps the patient's place in its queue.</summary>
    private void Ask(StayFold source, BedRequest request)
    {
        var to = _readers.FirstOrDefault(reader => request.To is not null && reader.Unit.GoesBy(request.To))?.Unit;
        var target = to is null || to.Id == request.Unit ? null : In(to);
        if (_request is { } replaced && replaced.Source != source)
            Cancel(replaced, request.At);
        else if (_request is { } redirected && redirected.Target != target)
            Close(redirected, request.At);

        source.Become(StayRules.Board(source.Open, request, to?.Id ?? request.To), request.At);
        _transit = null;
        _request = new RequestInForce(request, source, target);
        TellNeeds(target, request);
        JoinQueue(_request, request.At);
    }

    /// <summary>A departure ends the wait in the requested unit.</summary>
    private void FollowSource(RequestInForce request, UnitEvent next)
    {
        if (request.Source.Open is not null)
            return;

        if (next is Discharge && request.Target is { Open: { Incoming.IsOnlyRequested: true } wait } target)
            _transit = new Transit(target, wait, next.At);

        Close(request, next.At);
    }

    /// <summary>A boarder who gets a bed in any other unit has left. One whom the requested unit sends away no longer boards.</summary>
    private void FollowOtherUnit(RequestInForce request, StayFold unit, Stay? before, UnitEvent next)
    {
        var isRequestedUnit = unit == request.Target;
        var takesFirstBed = before?.AdmittedAt is null && unit.Open?.AdmittedAt is not null;
        if (takesFirstBed || (isRequestedUnit && next is Admission))
        {
            SetNeeds(unit, StatedNeeds.Latest(request.Source.Open!.Needs, unit.Open!.Needs), next.At);
            request.Source.Depart(next.At);
            Close(request, next.At);
        }
        else if (isRequestedUnit && unit.Open is null && before?.Incoming is not null)
        {
            Cancel(request, next.At);
        }
        else if (isRequestedUnit && unit.Open?.Incoming is null)
        {
            JoinQueue(request, next.At);
        }
    }

    /// <summary>A patient whom the feed has in a bed there already is flagged as in two units, and does not wait as well.</summary>
    private void JoinQueue(RequestInForce request, Instant at)
    {
        if (request.Target is not { } target || target.Open?.AdmittedAt is not null)
            return;

        var wait = target.Open ?? new Stay(_visit, request.Source.Open!.Request!.Since, at) { ArrivalMissing = true };
        var needs = StatedNeeds.Union(request.Source.Open!.Needs, wait.Needs);
        SetNeeds(request.Source, needs, at);
        target.Become(StayRules.AwaitTransfer(wait, request.Event, at) with { Needs = needs }, at);
    }

    /// <summary>The patient stays where they are, and no longer boards.</summary>
    private void Cancel(RequestInForce request, Instant at)
    {
        request.Source.Become(request.Source.Open! with { Request = null }, at);
        Close(request, at);
    }

    /// <summary>A wait that the feed has confirmed with an arrival goes on without the request.</summary>
    private void Close(RequestInForce request, Instant at)
    {
        _request = null;
        if (request.Target is not { Open: { Incoming: { } incoming } wait } target)
            return;

        if (incoming.IsOnlyRequested)
            target.Depart(at);
        else
            target.Become(wait with { Incoming = null }, at);
    }

    /// <summary>A patient who was on the way keeps the wait and the class that they had by their request.</summary>
    private void EndTransit(StayFold unit, UnitEvent next)
    {
        if (_transit is not { } transit || transit.Target != unit)
            return;

        _transit = null;
        if (next is not (Arrival or Admission) || next.At - transit.Since > LongestTransit)
            return;

        unit.Reopen(transit.Wait);
        unit.Become(transit.Wait with { Incoming = null }, next.At);
    }

    private void CloseStaysThatACensusOmits(Instant before)
    {
        while (FirstOmission(before) is { } omission)
        {
            omission.Unit.End(omission.At);
            if (omission.Unit == _request?.Source)
                Close(_request, omission.At);
            else if (omission.Unit == _request?.Target)
                JoinQueue(_request, omission.At);
        }
    }

    private Omission? FirstOmission(Instant before)
    {
        Omission? first = null;
        foreach (var unit in _foldsByUnit.Values)
        {
            if (unit.CensusThatOmitsIt(first?.At ?? before) is { } at)
                first = new Omission(unit, at);
        }

        return first;
    }

    /// <summary>The patient boards in the source. There is no target unless another of the site's units was asked.</summary>
    private sealed record RequestInForce(BedRequest Event, StayFold Source, StayFold? Target);

    /// <summary>A boarder has been discharged, and the unit for which they waited has yet to say that they came.</summary>
    private sealed record Transit(StayFold Target, Stay Wait, Instant Since);

    /// <summary>A census that leaves out a patient whose stay is open.</summary>
    private readonly record struct Omission(StayFold Unit, Instant At);
}

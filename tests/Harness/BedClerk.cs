using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Status;

namespace Hospital.Tests.Harness;

/// <summary>
/// An oracle for requests that shares no code with the engine. It hears events in order of time, one to an instant, and keeps two
/// lists: who is in which unit, and who has asked for a bed where. A wait by request is never written down, but read off the second.
/// </summary>
internal sealed class BedClerk(string[] units)
{
    private readonly Dictionary<(string Unit, string Visit), Presence> _present = [];
    private readonly Dictionary<string, (string From, string? To)> _requests = [];
    private readonly HashSet<(string Unit, string Visit)> _gone = [];

    private enum Presence
    {
        Mentioned,
        Waiting,
        InBed,
    }

    /// <summary>A unit's status in the words of <see cref="Register"/>.</summary>
    public static IEnumerable<string> Lines(UnitStatus status)
    {
        foreach (var patient in status.Waiting.Concat(status.InBed))
        {
            var asks = patient.Request is { } request ? request.To ?? "outside" : null;
            yield return Line(status.Unit, patient.Visit, patient.AdmittedAt is not null, asks, patient.BoardsIn);
        }
    }

    public IEnumerable<string> Register()
    {
        var waitsByRequest = _requests.Select(pair => (Unit: pair.Value.To!, Visit: pair.Key)).Where(WaitsByRequest);
        return _present.Keys.Union(waitsByRequest).Select(Describe).Order();
    }

    public void Take(UnitEvent next)
    {
        if (next is CensusTaken census)
            TakeCensus(census);
        else if (next is VisitEvent visitEvent)
            Take(visitEvent, (visitEvent.Unit!, visitEvent.Visit));
    }

    private static string Line(string unit, string visit, bool inBed, string? asks, string? boardsIn) =>
        $"{unit} {visit} {(inBed ? "in bed" : "waiting")} asks:{asks} from:{boardsIn}";

    private string Describe((string Unit, string Visit) key)
    {
        var asks = Boards(key) ? _requests[key.Visit].To ?? "outside" : null;
        return Line(key.Unit, key.Visit, IsInBed(key), asks, WaitsByRequest(key) ? _requests[key.Visit].From : null);
    }

    private bool IsInBed((string Unit, string Visit) key) => _present.GetValueOrDefault(key) == Presence.InBed;

    private bool Boards((string Unit, string Visit) key) => _requests.TryGetValue(key.Visit, out var request) && request.From == key.Unit;

    private bool IsAsked((string Unit, string Visit) key) =>
        _requests.TryGetValue(key.Visit, out var request) && request.To == key.Unit && !Boards(key) && units.Contains(key.Unit);

    private bool WaitsByRequest((string Unit, string Visit) key) => IsAsked(key) && !IsInBed(key);

    private void Take(VisitEvent next, (string Unit, string Visit) key)
    {
        switch (next)
        {
            case Arrival when !IsInBed(key):
                Put(key, Presence.Waiting);
                break;
            case Triage when !_gone.Contains(key) && !WaitsByRequest(key):
                _present.TryAdd(key, Presence.Mentioned);
                break;
            case Admission:
                TakeBed(key, endsBoarding: !IsInBed(key) || IsAsked(key));
                break;
            case Discharge or LeftUnseen:
                Leave(key);
                break;
            case BedRequest request when !_gone.Contains(key):
                Ask(key, request.To?.Replace("old-", ""));
                break;
        }
    }

    private void Ask((string Unit, string Visit) key, string? to)
    {
        DropRequest(key.Visit);
        _gone.Remove(key);
        _present.TryAdd(key, Presence.Mentioned);
        _requests[key.Visit] = (key.Unit, to);

        var there = (to!, key.Visit);
        if (!IsAsked(there))
            return;

        _gone.Remove(there);
        if (_present.GetValueOrDefault(there) == Presence.Mentioned)
            _present.Remove(there);
    }

    private void TakeBed((string Unit, string Visit) key, bool endsBoarding)
    {
        Put(key, Presence.InBed);
        if (endsBoarding && !Boards(key) && _requests.TryGetValue(key.Visit, out var request))
            Leave((request.From, key.Visit));
    }

    private void Leave((string Unit, string Visit) key)
    {
        if (Boards(key) || WaitsByRequest(key))
            DropRequest(key.Visit);

        _present.Remove(key);
        if (!IsAsked(key))
            _gone.Add(key);
    }

    private void DropRequest(string visit)
    {
        var there = (_requests.GetValueOrDefault(visit).To!, visit);
        if (IsAsked(there) && !_present.ContainsKey(there))
            _gone.Add(there);

        _requests.Remove(visit);
    }

    private void Put((string Unit, string Visit) key, Presence presence)
    {
        _present[key] = presence;
        _gone.Remove(key);
    }

    private void TakeCensus(CensusTaken census)
    {
        var inBed = census.InBed.Select(entry => (census.Unit!, entry.Visit)).ToList();
        var waiting = census.Waiting.Select(entry => (census.Unit!, entry.Visit)).Except(inBed).ToList();
        foreach (var omitted in _present.Keys.Where(key => key.Unit == census.Unit).Except(inBed).Except(waiting).ToList())
        {
            if (Boards(omitted))
                DropRequest(omitted.Item2);

            _present.Remove(omitted);
        }

        inBed.ForEach(key => TakeBed(key, endsBoarding: !IsInBed(key)));
        foreach (var key in waiting.Where(key => _present.ContainsKey(key) || !IsAsked(key)))
            Put(key, Presence.Waiting);
    }
}

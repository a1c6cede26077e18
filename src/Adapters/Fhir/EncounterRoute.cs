using Hospital.DecisionEngine.Statements;
using NodaTime;

namespace Hospital.Adapters.Fhir;

/// <summary>Where one version's locations put the patient: the moves that have times, and the present place if it has none.</summary>
internal sealed class EncounterRoute
{
    private readonly EncounterVersion _version;
    private readonly List<EncounterPlace> _places;
    private readonly List<EncounterPlace> _timed;

    public EncounterRoute(EncounterVersion version, List<EncounterPlace> places)
    {
        _version = version;
        _places = places;
        _timed = [.. places.Where(place => place.From is not null).Select(WithImpliedEnd)];
    }

    public bool NamesPlace => _places.Exists(place => place.Place is not null);

    public bool OnlyVisits => _places.Count > 0 && !NamesPlace;

    /// <summary>When the patient left the last of the places, if they all have times and that one was no waiting room.</summary>
    public Instant? LastEnd()
    {
        var last = _timed.MaxBy(place => place.Until ?? Instant.MaxValue);
        return last?.Place is { Unit: not null, InBed: false } || UntimedPresent() is not null ? null : last?.Until;
    }

    public List<StatedMove> Moves()
    {
        var moves = new List<StatedMove>();
        var changes = _timed.SelectMany(place => new[] { place.From, place.Until }).OfType<Instant>().Distinct().Order();
        foreach (var at in changes)
        {
            var before = moves.LastOrDefault()?.To;
            var place = _timed.Exists(timed => timed.Covers(at)) ? PlaceAt(at) : PlaceInGap(at, before);
            if (place is not null && place != before)
                moves.Add(new StatedMove(at, place));
        }

        return moves;
    }

    /// <summary>Null if the moves say where the patient is, or nothing does.</summary>
    public StatedPlace? PresentPlace()
    {
        if (UntimedPresent() is { } present)
            return present;

        // The patient has left every place, and the version does not say when they left the last.
        var isSomewhere = _places.Exists(place => !place.HasEnded && (place.From is null || place.Entry.IsActive));
        var last = _places.Where(place => place.Place is not null).OrderBy(place => place.From).LastOrDefault();
        if (last is not { Entry.IsCompleted: true, Until: null } || isSomewhere)
            return null;

        return _version.IsFinished ? last.Place : AfterLeaving(last.Place!);
    }

    /// <summary>The active location holds. Without one, a location with no time holds only if none has a time.</summary>
    private StatedPlace? UntimedPresent()
    {
        var open = _places.FindAll(place => place is { Place: not null, From: null, HasEnded: false });
        var active = open.FindAll(place => place.Entry.IsActive);
        if (active.Count > 0)
            return MostSpecific(active);

        return _timed.Exists(place => place.Place is not null && !place.HasEnded) ? null : MostSpecific(open);
    }

    /// <summary>Of places that hold at once, the last listed, unless another in its unit says more.</summary>
    private static StatedPlace? MostSpecific(List<EncounterPlace> places)
    {
        var last = places.LastOrDefault()?.Place;
        return places.FindLast(place => place.IsSpecific && place.Place!.Unit == last!.Unit)?.Place ?? last;
    }

    /// <summary>Many senders never end a location's period. The next then ends it, unless it is still active.</summary>
    private EncounterPlace WithImpliedEnd(EncounterPlace place)
    {
        if (place.Until is not null || place.Entry.IsActive)
            return place;

        var nextFrom = _places.Where(other => other.Place is not null && other.From > place.From).Min(other => other.From);
        var yieldsToActive = place.Entry.IsCompleted && _places.Exists(other => other.Entry.IsActive && other.From <= place.From);
        return place with { Until = yieldsToActive ? place.From : nextFrom };
    }

    /// <summary>Null if the patient is only visiting somewhere.</summary>
    private StatedPlace? PlaceAt(Instant at)
    {
        var covering = _timed.FindAll(place => place.Place is not null && place.Covers(at));
        var latestFrom = covering.Max(place => place.From);
        return MostSpecific(covering.FindAll(place => place.From == latestFrom));
    }

    /// <summary>Null if the patient is taken to stay where they were.</summary>
    private StatedPlace? PlaceInGap(Instant at, StatedPlace? before)
    {
        if (before is null)
            return _timed.FindLast(place => place.From == at && !place.Entry.IsCompleted)?.Place;

        var next = _timed.Where(place => place.Place is not null && place.From > at).MinBy(place => place.From)?.Place ?? UntimedPresent();
        if (next is not null)
            return next.Unit == before.Unit ? null : StatedPlace.Outside;

        return _version.IsFinished && before.InBed ? null : AfterLeaving(before);
    }

    /// <summary>From a waiting room a patient goes to a bed, and from the last bed out of the unit, unless they still wait.</summary>
    private StatedPlace? AfterLeaving(StatedPlace last)
    {
        if (_version.IsWaiting)
            return null;

        return last.InBed ? StatedPlace.Outside : last with { InBed = true };
    }
}

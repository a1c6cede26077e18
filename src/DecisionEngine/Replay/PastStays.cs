using System.Collections;
using Hospital.DecisionEngine.Packing;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Replay;

/// <summary>The stays of a history, by each visit's first event. They are folded each time that they are read, and not kept.</summary>
internal sealed class PastStays(Site site, PackedEventIndex history) : IEnumerable<PastStay>
{
    /// <summary>About as many as the stays, of which a visit may have none or several.</summary>
    public int VisitCount => history.VisitCount;

    public IEnumerable<PastStay> In(Unit unit) => Fold(site, history, history.VisitKeys(id => id == unit.Id));

    public IEnumerator<PastStay> GetEnumerator() => Fold(site, history, history.VisitKeys(_ => true)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The stays of some visits, without those in units that the site does not have.</summary>
    public static IEnumerable<PastStay> Fold(Site site, IEventHistory history, IEnumerable<EventKey> visits)
    {
        var readers = site.Units.ToDictionary(unit => unit.Id, unit => ReaderFor(unit, history));
        var ended = new List<EndedStay>();
        var changes = new List<StayChange>();
        foreach (var key in visits)
        {
            if (site.FindUnit(key.Unit) is not { } unit)
                continue;

            ended.Clear();
            changes.Clear();
            var open = readers[unit.Id].Fold(key.Key, ended, changes);
            foreach (var (stay, endedAt, leftUnseen, boardedSince) in ended)
            {
                var past = new PastStay(unit, new Patient(stay, unit), endedAt, leftUnseen);
                yield return past with { TriagedAt = FirstClassed(stay, changes), BoardedSince = boardedSince };
            }

            if (open is not null)
            {
                var past = new PastStay(unit, new Patient(open, unit), EndedAt: null, LeftUnseen: false);
                yield return past with { TriagedAt = FirstClassed(open, changes) };
            }
        }
    }

    /// <summary>When one of a visit's stays first had a class. One that came only with a bed, or later, says nothing of triage.</summary>
    private static Instant? FirstClassed(Stay stay, List<StayChange> changes)
    {
        foreach (var change in changes)
        {
            if (change.Stay is { Class: not null } then && then.ArrivedAt == stay.ArrivedAt)
                return then.AdmittedAt is null ? change.At : null;
        }

        return null;
    }

    private static StayReader ReaderFor(Unit unit, IEventHistory history)
    {
        var censuses = history.About(new EventKey(EventKeyKind.Census, unit.Id));
        return new StayReader(history, unit.Id, lastCensusAt: censuses.MaxBy(census => census.At)?.At);
    }
}

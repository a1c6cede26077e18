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

    /// <summary>A wait by request may have no event in the unit, so with requests every visit is gone through.</summary>
    public IEnumerable<PastStay> In(Unit unit) =>
        Fold(site, history, history.VisitKeys(id => history.HasRequests || id == unit.Id), only: unit);

    public IEnumerator<PastStay> GetEnumerator() => Fold(site, history, history.VisitKeys(_ => true)).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The stays of some visits, in one unit or in all that the site has.</summary>
    public static IEnumerable<PastStay> Fold(Site site, IEventHistory history, IEnumerable<EventKey> visits, Unit? only = null)
    {
        var readers = site.Units.ToDictionary(unit => unit.Id, unit => ReaderFor(unit, history));
        var wanted = site.Units.Where(unit => only is null || unit.Id == only.Id).ToList();
        var boarders = new HashSet<string>();
        var ended = new List<EndedStay>();
        var changes = new List<StayChange>();
        var stays = new List<PastStay>();
        foreach (var key in visits)
        {
            stays.Clear();
            if (BoardingFold.IsNeededFor(key.Key, history))
                AddBoarder(key.Key);
            else if (site.FindUnit(key.Unit) is { } unit && (only is null || unit.Id == only.Id))
                AddAlone(key.Key, unit);

            foreach (var stay in stays)
                yield return stay;
        }

        void AddAlone(string visit, Unit unit)
        {
            ended.Clear();
            changes.Clear();
            var open = readers[unit.Id].Fold(visit, ended, changes);
            Describe(unit, ended, open, changes, stays);
        }

        // Its stays in all units come at its first event in any.
        void AddBoarder(string visit)
        {
            if (!boarders.Add(visit))
                return;

            var fold = BoardingFold.Run(visit, [.. readers.Values]);
            foreach (var unit in wanted)
            {
                var here = fold.In(unit);
                Describe(unit, here.Ended!, here.Open, here.Changes!, stays);
            }
        }
    }

    private static void Describe(Unit unit, List<EndedStay> ended, Stay? open, List<StayChange> changes, List<PastStay> into)
    {
        foreach (var (stay, endedAt, leftUnseen) in ended)
            into.Add(Describe(unit, stay, changes) with { EndedAt = endedAt, LeftUnseen = leftUnseen });

        if (open is not null)
            into.Add(Describe(unit, open, changes));
    }

    private static PastStay Describe(Unit unit, Stay stay, List<StayChange> changes) =>
        new(unit, new Patient(stay, unit), EndedAt: null, LeftUnseen: false)
        {
            TriagedAt = FirstClassed(stay, changes),
            PresentFrom = FirstPresent(stay, changes),
            ExpectedDischarges = ExpectedDischarges(stay, changes),
        };

    private static List<(Instant SaidAt, Instant When)>? ExpectedDischarges(Stay stay, List<StayChange> changes)
    {
        List<(Instant SaidAt, Instant When)>? said = null;
        foreach (var change in changes)
        {
            if (change.Stay is not { ExpectedDischargeAt: { } when } then || then.ArrivedAt != stay.ArrivedAt || said?[^1].When == when)
                continue;

            said ??= [];
            said.Add((change.At, when));
        }

        return said;
    }

    /// <summary>A stay that began as a wait by request has its patient in another unit for as long as the request lasts.</summary>
    private static Instant? FirstPresent(Stay stay, List<StayChange> changes)
    {
        var boardedElsewhere = false;
        foreach (var change in changes)
        {
            if (change.Stay is not { } then || then.ArrivedAt != stay.ArrivedAt)
                continue;

            if (then.Incoming is null)
                return boardedElsewhere ? change.At : stay.ArrivedAt;

            boardedElsewhere = true;
        }

        return null;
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
        return new StayReader(history, unit, lastCensusAt: censuses.MaxBy(census => census.At)?.At);
    }
}

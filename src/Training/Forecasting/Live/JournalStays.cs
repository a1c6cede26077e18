using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.Replay;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Sites;
using Hospital.Training.Forecasting.Arrivals;
using NodaTime;

namespace Hospital.Training.Forecasting.Live;

/// <summary>A live site's stays. The journal is read whole once; after that, only the visits that new entries touch.</summary>
internal sealed class JournalStays(Site site)
{
    /// <summary>With more visits to read one by one, reading the whole is quicker.</summary>
    private const int MaxVisitsToRefold = 5000;

    private List<SiteStay> _stays = [];

    /// <summary>The last entry that has been read; null before the first reading.</summary>
    private long? _position;

    /// <returns>All of them, until the next call.</returns>
    public IReadOnlyList<SiteStay> CatchUp(IJournal journal, Instant now)
    {
        if (_position is not { } position || !TryRefoldAfter(position, journal))
            ReadWhole(journal);

        var oldestKept = LocalHours.UnixHours(now - Duration.FromDays(site.RetainDays + site.LateDays));
        _stays.RemoveAll(stay => stay.Span.End < oldestKept);
        return _stays;
    }

    private void ReadWhole(IJournal journal)
    {
        var position = journal.BaseSnapshot()?.Position ?? 0;
        var events = EventsAfter(position, journal, reached => position = reached);
        _stays = [.. Replayer.StaysOf(site, events).Select(SiteStay.Of)];
        _position = position;
    }

    private bool TryRefoldAfter(long position, IJournal journal)
    {
        var events = EventsAfter(position, journal, reached => position = reached).Take(MaxVisitsToRefold + 1).ToList();
        if (events.Count > MaxVisitsToRefold)
            return false;

        var history = AliasedHistory.Of(journal.HistoryAt(position), site);
        var touched = new HashSet<EventKey>();
        foreach (var unitEvent in events)
        {
            var cause = unitEvent is Retraction retraction ? history.Find(retraction.Target) : unitEvent;
            if (cause is CensusTaken or Retraction && cause != unitEvent)
                return false;

            touched.UnionWith(VisitsTouchedBy(cause));
        }

        var visits = touched.Select(key => key.Key).ToHashSet();
        touched.UnionWith(_stays.Where(stay => visits.Contains(stay.Visit)).Select(stay => stay.Key));
        var refolded = PastStays.Fold(site, history, touched).Select(SiteStay.Of).ToList();
        _stays.RemoveAll(stay => visits.Contains(stay.Visit));
        _stays.AddRange(refolded);
        _position = position;
        return true;
    }

    private IEnumerable<EventKey> VisitsTouchedBy(UnitEvent? unitEvent)
    {
        var named = unitEvent is VisitEvent or CensusTaken ? EventKey.Of(unitEvent).Where(key => key.Kind == EventKeyKind.Visit) : [];
        if (unitEvent is not CensusTaken census)
            return named;

        var hour = LocalHours.UnixHours(census.At);
        return named.Concat(_stays.Where(stay => stay.Unit == census.Unit && stay.Span.End >= hour).Select(stay => stay.Key));
    }

    private IEnumerable<UnitEvent> EventsAfter(long position, IJournal journal, Action<long> reached)
    {
        foreach (var entry in Recovery.Pages(journal, position).SelectMany(page => page))
        {
            reached(entry.Position);
            if (entry.Payload is EventReceived received)
                yield return AliasedHistory.UnderPresentId(received.Event, site);
        }
    }
}

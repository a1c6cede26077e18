using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using NodaTime;

namespace Hospital.DecisionEngine.Packing;

/// <summary>An <see cref="EventIndex"/> for a long history, with no object for each visit or for its events.</summary>
/// <param name="packed">Keeps the events. It may hold some already, which are not found here until they are added.</param>
internal sealed class PackedEventIndex(PackedEvents packed) : IEventHistory
{
    private readonly ChunkedList<bool> _isAddedByRow = new();
    private readonly VisitRows _visitRows = new(packed);
    private readonly Dictionary<EventKey, List<UnitEvent>> _byOtherKey = [];

    /// <summary>A visit counts once in each of its units.</summary>
    public int VisitCount => _visitRows.Count;

    public bool HasRequests { get; private set; }

    public static PackedEventIndex Of(IEnumerable<UnitEvent> events)
    {
        var packed = PackedEvents.SharedWith(events);
        var index = new PackedEventIndex(packed);
        var rows = (events as PackedEventList)?.Rows ?? events.Select(packed.Add);
        foreach (var row in rows)
            index.AddRow(row);

        return index;
    }

    /// <summary>Does nothing if the id has been added before.</summary>
    public void Add(UnitEvent unitEvent) => AddRow(packed.Add(unitEvent));

    /// <summary>In the order of their first events.</summary>
    public IEnumerable<EventKey> VisitKeys(Func<string, bool> includesUnit) =>
        _visitRows.Visits()
            .Where(visit => includesUnit(visit.Unit))
            .Select(visit => new EventKey(EventKeyKind.Visit, visit.Unit, packed.Visits.IdOf(visit.Number)));

    public UnitEvent? Find(string id) => packed.RowOf(id) is { } row && _isAddedByRow[row] ? packed[row] : null;

    public IReadOnlyList<UnitEvent> About(EventKey key)
    {
        if (key.Kind == EventKeyKind.Request)
            return HasRequests ? RequestsOf(key.Key) : Array.Empty<UnitEvent>();

        if (key.Kind != EventKeyKind.Visit)
            return _byOtherKey.TryGetValue(key, out var others) ? others : Array.Empty<UnitEvent>();

        if (packed.Visits.Find(key.Key) is not { } number)
            return [];

        var events = new List<UnitEvent>();
        foreach (var row in _visitRows.LatestFirst(new UnitVisit(key.Unit, number)))
            events.Add(packed[row]);

        // They are about to be sorted, which is quickest if they are in order.
        events.Reverse();
        return events;
    }

    public IEnumerable<(Instant At, string Id)> Censuses(string unit, Instant after, Instant before) =>
        About(new EventKey(EventKeyKind.Census, unit))
            .Where(census => census.At > after && census.At < before)
            .Select(census => (census.At, census.Id));

    public IEnumerable<string> Visits(string unit, Instant from, Instant to)
    {
        return _visitRows.Visits()
            .Where(visit => visit.Unit == unit && _visitRows.LatestFirst(visit).Any(IsInPeriod))
            .Select(visit => packed.Visits.IdOf(visit.Number));

        bool IsInPeriod(int row)
        {
            var at = packed.TimeOf(row).Unpack();
            return at >= from && at <= to;
        }
    }

    private bool IsRequest(int row) => packed.ShapeOf(row).Kind == EventKind.Request;

    private UnitEvent[] RequestsOf(string visit)
    {
        if (packed.Visits.Find(visit) is not { } number)
            return [];

        return [.. _visitRows.LatestFirst(number).Where(IsRequest).Reverse().Select(row => packed[row])];
    }

    private void AddRow(int row)
    {
        if (_isAddedByRow[row])
            return;

        _isAddedByRow[row] = true;
        HasRequests |= IsRequest(row);
        if (packed.VisitOf(row) is { } visit)
            _visitRows.Add(visit, row);
        else
            AddOtherEvent(row);
    }

    private void AddOtherEvent(int row)
    {
        var unitEvent = packed[row];
        foreach (var key in EventKey.Of(unitEvent))
        {
            if (key.Kind == EventKeyKind.Visit)
                _visitRows.Add(packed.Visits.Find(key.Key)!.Value, row);
            else if (_byOtherKey.TryGetValue(key, out var events))
                events.Add(unitEvent);
            else
                _byOtherKey.Add(key, [unitEvent]);
        }
    }
}

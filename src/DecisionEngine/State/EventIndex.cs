using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>A history in memory, alone or on top of a stored one.</summary>
internal sealed class EventIndex(IEventHistory? earlier = null) : IEventHistory
{
    private readonly Dictionary<string, UnitEvent> _byId = [];
    private readonly Dictionary<EventKey, List<UnitEvent>> _byKey = [];

    /// <returns>False if the id is taken.</returns>
    public bool Add(UnitEvent unitEvent)
    {
        if (earlier?.Find(unitEvent.Id) is not null)
            return false;

        if (!_byId.TryAdd(unitEvent.Id, unitEvent))
            return false;

        foreach (var key in EventKey.Of(unitEvent))
        {
            if (_byKey.TryGetValue(key, out var events))
                events.Add(unitEvent);
            else
                _byKey.Add(key, [unitEvent]);
        }

        return true;
    }

    public UnitEvent? Find(string id) => _byId.GetValueOrDefault(id) ?? earlier?.Find(id);

    public IReadOnlyList<UnitEvent> About(EventKey key) => earlier is null ? InMemory(key) : [.. earlier.About(key), .. InMemory(key)];

    public IEnumerable<(Instant At, string Id)> Censuses(string unit, Instant after, Instant before)
    {
        var own = InMemory(new EventKey(EventKeyKind.Census, unit))
            .Where(census => census.At > after && census.At < before)
            .Select(census => (census.At, census.Id));
        return own.Concat(earlier?.Censuses(unit, after, before) ?? []);
    }

    public IEnumerable<string> Visits(string unit, Instant from, Instant to)
    {
        var own = _byKey.Keys
            .Where(key => key.Kind == EventKeyKind.Visit && key.Unit == unit && HasEventInPeriod(key))
            .Select(key => key.Key);
        return own.Union(earlier?.Visits(unit, from, to) ?? []);

        bool HasEventInPeriod(EventKey key) => _byKey[key].Exists(unitEvent => unitEvent.At >= from && unitEvent.At <= to);
    }

    private IReadOnlyList<UnitEvent> InMemory(EventKey key) => _byKey.TryGetValue(key, out var events) ? events : Array.Empty<UnitEvent>();
}

using System.Runtime.InteropServices;
using Hospital.DecisionEngine.Events;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>A history in memory, alone or on top of a stored one.</summary>
internal sealed class EventIndex(IEventHistory? earlier = null) : IEventHistory
{
    private readonly Dictionary<string, UnitEvent> _byId = [];
    private readonly Dictionary<EventKey, List<UnitEvent>> _byTopic = [];

    public IEnumerable<EventKey> Topics => _byTopic.Keys;

    /// <returns>False if the id is taken.</returns>
    public bool Add(UnitEvent read)
    {
        if (earlier?.Find(read.Id) is not null || !_byId.TryAdd(read.Id, read))
            return false;
        foreach (var topic in EventKey.Of(read))
            (CollectionsMarshal.GetValueRefOrAddDefault(_byTopic, topic, out _) ??= []).Add(read);
        return true;
    }

    public UnitEvent? Find(string id) => _byId.GetValueOrDefault(id) ?? earlier?.Find(id);

    public IReadOnlyList<UnitEvent> About(EventKey topic) => earlier is null ? Own(topic) : [.. earlier.About(topic), .. Own(topic)];

    public IEnumerable<(Instant At, string Id)> Censuses(string unit, Instant after, Instant before) => Own(
        new EventKey(EventKeyKind.Census, unit))
        .Where(census => census.At > after && census.At < before)
        .Select(census => (census.At, census.Id))
        .Concat(earlier?.Censuses(unit, after, before) ?? []);

    public IEnumerable<string> Visits(string unit, Instant from, Instant to) => _byTopic
        .Where(topic =>
            topic.Key.Kind == EventKeyKind.Visit && topic.Key.Unit == unit && topic.Value.Any(read => read.At >= from && read.At <= to))
        .Select(topic => topic.Key.Key)
        .Union(earlier?.Visits(unit, from, to) ?? []);

    private IReadOnlyList<UnitEvent> Own(EventKey topic) => _byTopic.TryGetValue(topic, out var events) ? events : Array.Empty<UnitEvent>();
}

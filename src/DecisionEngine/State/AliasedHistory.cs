using Hospital.DecisionEngine.Events;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>Reads a history as if each unit had always had its present id. Stored events keep the id that they came under.</summary>
internal sealed class AliasedHistory(IEventHistory stored, Site site) : IEventHistory
{
    public static IEventHistory Of(IEventHistory stored, Site site)
    {
        foreach (var unit in site.Units)
        {
            if (!unit.Aliases.IsEmpty)
                return new AliasedHistory(stored, site);
        }

        return stored;
    }

    public static UnitEvent UnderPresentId(UnitEvent unitEvent, Site site) =>
        site.FindUnit(unitEvent.Unit!) is { } unit && unit.Id != unitEvent.Unit ? unitEvent.WithUnit(unit.Id) : unitEvent;

    public UnitEvent? Find(string id) => stored.Find(id) is { } found ? UnderPresentId(found, site) : null;

    public IReadOnlyList<UnitEvent> About(EventKey key)
    {
        var events = IdsOf(key.Unit).SelectMany(id => stored.About(key with { Unit = id }));
        return [.. events.Select(unitEvent => UnderPresentId(unitEvent, site))];
    }

    public IEnumerable<(Instant At, string Id)> Censuses(string unit, Instant after, Instant before) =>
        IdsOf(unit).SelectMany(id => stored.Censuses(id, after, before));

    public IEnumerable<string> Visits(string unit, Instant from, Instant to) =>
        IdsOf(unit).SelectMany(id => stored.Visits(id, from, to)).Distinct();

    private IEnumerable<string> IdsOf(string unit) => site.FindUnit(unit)?.IdAndAliases ?? [unit];
}

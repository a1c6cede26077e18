using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Engine;

/// <summary>The saved states of units that are not running. Those that the site file no longer lists stay, in case it does again.</summary>
internal sealed class SavedUnits
{
    private readonly SortedDictionary<string, UnitSnapshot> _byId = new(StringComparer.Ordinal);

    public IEnumerable<UnitSnapshot> All => _byId.Values;

    public void Add(IEnumerable<UnitSnapshot> units)
    {
        foreach (var unit in units)
            _byId[unit.Id] = unit;
    }

    public UnitSnapshot Take(Unit unit) => _byId.Remove(unit.Id, out var saved) ? saved : UnitSnapshot.Empty(unit.Id);

    /// <summary>Moves to a unit whatever is saved under its aliases.</summary>
    /// <returns>Whether there was anything.</returns>
    public bool CarryOver(Unit unit, Instant now)
    {
        var former = unit.Aliases.Select(_byId.GetValueOrDefault).OfType<UnitSnapshot>().Where(HasState).ToList();
        if (former.Count == 0)
            return false;

        var joined = Join(unit, [Take(unit), .. former]) with { RenamedAt = now };
        Add([joined, .. former.Select(SequencesOnly)]);
        return true;
    }

    private static bool HasState(UnitSnapshot saved) => saved.Shifts is not null;

    /// <summary>A unit that is later given the old id must not number its decisions as stored ones are.</summary>
    private static UnitSnapshot SequencesOnly(UnitSnapshot saved) =>
        UnitSnapshot.Empty(saved.Id) with { Sequence = saved.Sequence, ChallengerSequence = saved.ChallengerSequence };

    /// <summary>Decisions go on from the highest number, so that a client's cursor holds. Advice is given again under the new id.</summary>
    private static UnitSnapshot Join(Unit unit, List<UnitSnapshot> parts)
    {
        var mostRecent = parts.Where(HasState).MaxBy(part => part.LastEventAt)!;
        var latestFirst = parts.SelectMany(part => part.Stays).OrderByDescending(stay => stay.LastAt);
        var isOneUnit = parts.Count(HasState) == 1;
        return mostRecent with
        {
            Id = unit.Id,
            Sequence = parts.Max(part => part.Sequence),
            ChallengerSequence = parts.Max(part => part.ChallengerSequence),
            Stays = [.. latestFirst.DistinctBy(stay => stay.Visit)],
            LastCensusAt = parts.Max(part => part.LastCensusAt),
            Spells = isOneUnit ? mostRecent.Spells : null,
            Forecast = isOneUnit ? mostRecent.Forecast : null,
            Priority = null,
            ChallengerPriority = null,
        };
    }
}

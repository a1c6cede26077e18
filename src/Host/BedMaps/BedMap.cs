using Hospital.Policies.Sites;

namespace Hospital.Host.BedMaps;

/// <summary>A picture of a unit's beds, by area and room.</summary>
internal sealed class BedMap
{
    private static readonly BedState[] OpenAndEmpty = [BedState.Advised, BedState.Free, BedState.NoNurse, BedState.Held, BedState.Blocked];

    private readonly Dictionary<BedState, int> _counts;

    public BedMap(BedSnapshot beds)
    {
        Groups = GroupsOf(beds);
        var tiles = Groups.SelectMany(group => group.Tiles);
        _counts = tiles.GroupBy(tile => tile.State).ToDictionary(alike => alike.Key, alike => alike.Sum(tile => tile.Count));

        var unitFree = beds.Occupancy.FreeBeds();
        SharedLimit = OpenAndEmpty.Sum(_counts.GetValueOrDefault) > unitFree ? unitFree : null;
    }

    public IReadOnlyList<BedGroup> Groups { get; }

    /// <summary>The unit's own empty beds, where they are fewer than its areas' add up to.</summary>
    public int? SharedLimit { get; }

    /// <summary>The beds that could be filled now, beyond the advised ones, whether or not it is known which they are.</summary>
    public int FreeBeds => Count(BedState.Free) + Groups.Sum(group => group.Doubt?.Free ?? 0);

    /// <summary>In the whole unit, so a bed that any of several areas could use counts once.</summary>
    public int Count(BedState state)
    {
        var drawn = _counts.GetValueOrDefault(state);
        if (SharedLimit is not { } limit || !OpenAndEmpty.Contains(state))
            return drawn;

        var countedBefore = OpenAndEmpty.TakeWhile(other => other != state).Sum(_counts.GetValueOrDefault);
        return Math.Clamp(limit - countedBefore, 0, drawn);
    }

    private static List<BedGroup> GroupsOf(BedSnapshot beds)
    {
        var unit = beds.Unit;
        var grouper = new BedGrouper(beds);
        var sharedBeds = unit.Beds.Named.Where(bed => unit.BedAreas[bed.Name] == Area.None).ToList();
        var sharingAreas = new List<int>();
        var groups = new List<BedGroup>();
        foreach (var (index, area) in unit.Areas.Index())
        {
            if (!area.Beds.Named.IsEmpty)
                groups.Add(grouper.Named([index], area.Beds.Named));
            else if (sharedBeds.Count > 0)
                sharingAreas.Add(index);
            else
                groups.Add(grouper.Counted(index));
        }

        if (sharedBeds.Count > 0)
            groups.Add(grouper.Named(sharingAreas, sharedBeds));

        return groups;
    }
}

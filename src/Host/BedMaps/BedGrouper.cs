using Hospital.DecisionEngine.Status;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.Host.BedMaps;

/// <summary>Gives each bed of an area its state, so that the picture adds up to the numbers by which the engine decides.</summary>
internal sealed class BedGrouper(BedSnapshot beds)
{
    /// <summary>More nameless empty beds of one state than this are drawn as one.</summary>
    private const int LongestRun = 40;

    private readonly Unit _unit = beds.Unit;
    private readonly BedUses _uses = new(beds);
    private readonly SpareRoom _spare = new(beds);

    /// <summary>An area whose beds are only counted.</summary>
    public BedGroup Counted(int area)
    {
        var patients = PatientsInNoNamedBed([area]).Select(_uses.Of).ToList();
        var fitting = Math.Min(patients.Count, beds.Occupancy.BedsIn(area));
        var comers = beds.Queue.Where(patient => _unit.FindArea(patient.Area) == area).Select(BedUses.Of);
        var promised = comers.Where(IsNotDrawnOtherwise).DistinctBy(tile => tile.Name ?? tile.Detail).ToList();
        var advised = promised.Count(tile => tile.State == BedState.Advised);

        List<BedTile> tiles = [.. patients.Take(fitting), .. promised];
        tiles.AddRange(NamelessEmptyBeds([area], (OpenEmptyBeds([area]) ?? 0) - advised));
        tiles.AddRange(beds.OutOfUse.Where(bed => bed.Area == area).OrderBy(bed => bed.Name, StringComparer.Ordinal).Select(BedUses.Of));

        var allBeds = Math.Max(_unit.Areas[area].Beds.Count ?? 0, beds.BedCounts[area] ?? 0);
        tiles.AddRange(Run(BedState.Closed, allBeds - tiles.Sum(tile => tile.Count)));
        return new BedGroup(NameOf([area]), [area], [.. tiles.Select(Alone)], Unplaced: [], Over: patients[fitting..], Doubt: null);
    }

    /// <summary>Areas whose beds the site file names: one with its own, or all those that share the unit's.</summary>
    public BedGroup Named(IReadOnlyList<int> areas, IReadOnlyList<Bed> named)
    {
        var known = named.Select(bed => _uses.Of(bed.Name)).ToList();
        var unplaced = PatientsInNoNamedBed(areas).Select(_uses.Of).ToList();
        var lookEmpty = named.Where((_, index) => known[index] is null).Select(bed => bed.Name).ToList();
        var spokenFor = known.Count(tile => tile?.State is BedState.Advised or BedState.Blocked);
        var areEmpty = Math.Max(0, (OpenEmptyBeds(areas) - spokenFor) ?? lookEmpty.Count);

        var isInDoubt = areEmpty < lookEmpty.Count && (areEmpty > 0 || unplaced.Count > 0);
        var empty = new Queue<BedTile>(NamedEmptyBeds(areas, lookEmpty, areEmpty, isInDoubt));
        var tiles = named.Zip(known, (bed, tile) => tile ?? WithEquipment(empty.Dequeue(), bed)).ToList();
        var rooms = InRooms(named, tiles);

        // The feed may open more beds than have names.
        var opened = areas is [var area] ? beds.BedCounts[area] - _unit.Areas[area].Beds.Count : null;
        var nameless = Math.Min(opened ?? 0, areEmpty - lookEmpty.Count);
        rooms.AddRange(NamelessEmptyBeds(areas, nameless, namedBefore: lookEmpty.Count).Select(Alone));

        var over = named.SelectMany(bed => _uses.ExtraPatientsIn(bed.Name));
        var free = (int)Math.Clamp(_spare.Staffed(areas) - _spare.Held(areas), 0, areEmpty);
        var doubt = isInDoubt ? new BedDoubt(lookEmpty.Count, areEmpty, free) : null;
        return new BedGroup(NameOf(areas), areas, rooms, unplaced, [.. over], doubt);
    }

    private static BedRoom Alone(BedTile tile) => new(Name: null, [tile]);

    private static BedTile WithEquipment(BedTile tile, Bed bed) =>
        bed.Has.IsEmpty ? tile : tile with { Detail = $"has {string.Join(", ", bed.Has)}" };

    private static IEnumerable<BedTile> Run(BedState state, long count)
    {
        if (count > LongestRun)
            return [new BedTile(state) { Count = (int)count }];

        return Enumerable.Repeat(new BedTile(state), (int)Math.Max(0, count));
    }

    private static List<BedRoom> InRooms(IReadOnlyList<Bed> named, List<BedTile> tiles)
    {
        var byRoom = named.Zip(tiles, (bed, tile) => (Bed: bed, Tile: tile))
            .GroupBy(pair => pair.Bed.Room is { } room ? $"room {room}" : $"bed {pair.Bed.Name}", StringComparer.OrdinalIgnoreCase);
        return [.. byRoom.Select(room => new BedRoom(room.First().Bed.Room, [.. room.Select(pair => pair.Tile)]))];
    }

    /// <summary>An assigned bed may still be taken or be closed, and is then drawn as that.</summary>
    private bool IsNotDrawnOtherwise(BedTile promised) =>
        promised.Name is null || _uses.Of(promised.Name)?.State is BedState.Assigned or BedState.Advised;

    private string NameOf(IReadOnlyList<int> areas) =>
        areas.Count == 0 ? "Other beds" : string.Join(", ", areas.Select(area => _unit.Areas[area].Name));

    private IEnumerable<PatientStatus> PatientsInNoNamedBed(IReadOnlyList<int> areas) =>
        beds.Status.InBed
            .Where(patient => areas.Contains(beds.AreaByVisit[patient.Visit]))
            .Where(patient => patient.Bed is null || !_unit.BedAreas.ContainsKey(patient.Bed));

    /// <summary>By the engine's count, so advised and blocked ones too. Null for no limit.</summary>
    private int? OpenEmptyBeds(IReadOnlyList<int> areas)
    {
        var occupancy = beds.Occupancy;
        if (areas.Any(area => occupancy.BedsIn(area) == Occupancy.NoLimit))
            return occupancy.FreeBeds();

        var inAreas = areas.Sum(occupancy.FreeBedsIn);
        var sharesNamedBeds = areas.Any(area => _unit.Areas[area].Beds.Named.IsEmpty && _unit.NamedBedsIn(area).Any());
        return sharesNamedBeds ? Math.Min(inAreas, occupancy.FreeBeds() ?? inAreas) : inAreas;
    }

    private IEnumerable<BedTile> NamelessEmptyBeds(IReadOnlyList<int> areas, int count, int namedBefore = 0)
    {
        var all = Math.Max(0, count);
        var held = Math.Clamp(_spare.Held(areas) - namedBefore, 0, all);
        var staffed = Math.Clamp(_spare.Staffed(areas) - namedBefore, held, all);
        var allowed = Math.Clamp(_spare.UnitBeds - namedBefore, staffed, all);
        return
        [
            .. Run(BedState.Free, staffed - held),
            .. Run(BedState.Held, held),
            .. Run(BedState.NoNurse, allowed - staffed),
            .. Run(BedState.UnitFull, all - allowed),
        ];
    }

    /// <summary>Nurses and holds go by numbers, so among beds that are alike the first listed get them.</summary>
    private List<BedTile> NamedEmptyBeds(IReadOnlyList<int> areas, List<string> names, int areEmpty, bool isInDoubt)
    {
        if (isInDoubt)
            return names.ConvertAll(name => new BedTile(BedState.MaybeFree, name));
        if (areEmpty == 0)
            return names.ConvertAll(name => new BedTile(BedState.Closed, name));

        var held = names.Where(_spare.CouldBeHeld).Take((int)Math.Min(_spare.Held(areas), names.Count)).ToHashSet();
        var placeInLine = names.OrderByDescending(held.Contains).Index().ToDictionary(bed => bed.Item, bed => bed.Index);
        var staffed = _spare.Staffed(areas);
        return names.ConvertAll(name => new BedTile(StateAt(placeInLine[name]), name));

        BedState StateAt(int place)
        {
            if (place < held.Count)
                return BedState.Held;
            if (place < staffed)
                return BedState.Free;

            return place < _spare.UnitBeds ? BedState.NoNurse : BedState.UnitFull;
        }
    }
}

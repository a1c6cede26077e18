using System.Collections.Frozen;
using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Capacity;

/// <summary>A unit's named beds, rooms and equipment, each numbered from 0 in listed order.</summary>
internal sealed class BedLayout
{
    public const int NoBed = -1;

    /// <summary>Stands for all the equipment that only other units have.</summary>
    private const int AbsentEquipment = 63;

    private readonly FrozenDictionary<string, int> _bedNumbers;
    private readonly int[] _roomOf;
    private readonly int[][] _bedsIn;
    private readonly IndexSet[] _equipmentOf;
    private readonly IndexSet[] _areasOf;
    private readonly int[] _designOf;

    private BedLayout(Unit unit)
    {
        Unit = unit;
        Beds = [.. unit.NamedBeds];
        Equipment = [.. Beds.SelectMany(bed => bed.Has).Distinct(StringComparer.OrdinalIgnoreCase)];
        CountedAreas = IndexSet.Of(Enumerable.Range(0, unit.Areas.Length).Where(area => !unit.NamedBedsIn(area).Any()));
        _bedNumbers = Beds.Index().ToFrozenDictionary(bed => bed.Item.Name, bed => bed.Index, StringComparer.OrdinalIgnoreCase);
        _equipmentOf = [.. Beds.Select(bed => IndexSet.Of(bed.Has.Select(EquipmentNumber)))];

        var areasThatShareBeds = IndexSet.Where(unit.Areas, area => area.Beds.Named.IsEmpty);
        var listedAreas = Beds.Select(bed => unit.BedAreas[bed.Name]);
        _areasOf = [.. listedAreas.Select(area => area == Area.None ? areasThatShareBeds : IndexSet.Empty.With(area))];

        _roomOf = NumberAlike(Beds.Select(bed => bed.Room is null ? $"bed {bed.Name}" : $"room {bed.Room}"));
        _bedsIn = [.. Enumerable.Range(0, Beds.Length).GroupBy(RoomOf).Select(room => room.ToArray())];
        _designOf = NumberAlike(_bedsIn.Select(beds => string.Join(' ', beds.Select(bed => (_equipmentOf[bed].Mask, _areasOf[bed].Mask)))));
    }

    public Unit Unit { get; }

    public ImmutableArray<Bed> Beds { get; }

    public ImmutableArray<string> Equipment { get; }

    public int RoomCount => _bedsIn.Length;

    /// <summary>The areas whose beds have no names. Each such bed is taken to be a room of its own, with no equipment.</summary>
    public IndexSet CountedAreas { get; }

    /// <summary>Null for a unit in which any bed suits anybody.</summary>
    public static BedLayout? Of(Unit unit) => unit.DescribesBeds ? new BedLayout(unit) : null;

    /// <returns>The bed's number, or <see cref="NoBed"/>.</returns>
    public int Find(string? bed) => bed is null ? NoBed : _bedNumbers.GetValueOrDefault(bed, NoBed);

    public int RoomOf(int bed) => _roomOf[bed];

    public ReadOnlySpan<int> BedsIn(int room) => _bedsIn[room];

    public IndexSet EquipmentOf(int bed) => _equipmentOf[bed];

    /// <summary>Several for a bed that the unit lists for all of its areas.</summary>
    public IndexSet AreasOf(int bed) => _areasOf[bed];

    /// <summary>Rooms of one design have the same beds in the same order, so while they are empty one is as good as another.</summary>
    public int DesignOf(int room) => _designOf[room];

    /// <param name="needs">In the site file's words. Those that it does not know can be flagged, but not met.</param>
    /// <param name="cohort">Null if the feed gave none.</param>
    public BedNeeds NeedsOf(IReadOnlyList<string>? needs, string? cohort)
    {
        var equipment = IndexSet.Empty;
        var alone = false;
        foreach (var need in needs ?? [])
        {
            if (string.Equals(need, NeedVocabulary.Alone, StringComparison.OrdinalIgnoreCase))
                alone = true;
            else if (need != NeedVocabulary.Unknown)
                equipment = equipment.With(EquipmentNumber(need));
        }

        return new BedNeeds(equipment, alone, CohortNumber(cohort));
    }

    /// <summary>Gives equal numbers to equal keys, from 0 in the order in which they first come.</summary>
    private static int[] NumberAlike(IEnumerable<string> keys)
    {
        var numbers = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        return [.. keys.Select(key => numbers.TryAdd(key, numbers.Count) ? numbers.Count - 1 : numbers[key])];
    }

    private int EquipmentNumber(string name)
    {
        var number = Equipment.IndexOf(name, 0, StringComparer.OrdinalIgnoreCase);
        return number < 0 ? AbsentEquipment : number;
    }

    private int CohortNumber(string? name)
    {
        if (Unit.Cohorts.IsEmpty)
            return 0;

        var number = Unit.Cohorts.IndexOf(name ?? "", 0, StringComparer.OrdinalIgnoreCase);
        return number < 0 ? BedNeeds.UnknownCohort : number;
    }
}

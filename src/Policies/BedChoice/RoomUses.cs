using System.Runtime.InteropServices;
using Hospital.Policies.Capacity;

namespace Hospital.Policies.BedChoice;

/// <summary>
/// The uses to which a search may still put each room: to be shared by one of the cohorts, or to hold <see cref="OnePatient"/>.
/// </summary>
/// <remarks>A room's first free bed stands in for the whole room, so a matching never gives one room to two who must be alone.</remarks>
internal sealed class RoomUses(BedLayout layout)
{
    /// <summary>The other uses are the cohorts' numbers.</summary>
    public const int OnePatient = 63;

    private readonly IndexSet[] _uses = new IndexSet[layout.RoomCount];
    private readonly int[] _standIns = new int[layout.RoomCount];
    private readonly List<int> _beds = [];
    private readonly List<int> _whollyFreeRooms = [];
    private RoomOccupancy _rooms = null!;

    /// <summary>Those that are on offer.</summary>
    public ReadOnlySpan<int> Beds => CollectionsMarshal.AsSpan(_beds);

    public IndexSet this[int room]
    {
        get => _uses[room];
        set => _uses[room] = value;
    }

    /// <param name="rooms">Without the patients for whom beds are sought.</param>
    /// <param name="kept">These are not on offer.</param>
    /// <param name="cohorts">Of those patients who may share.</param>
    public void Start(RoomOccupancy rooms, KeptRooms kept, IndexSet cohorts)
    {
        _rooms = rooms;
        _beds.Clear();
        _whollyFreeRooms.Clear();
        Array.Fill(_standIns, BedLayout.NoBed);
        for (var bed = 0; bed < layout.Beds.Length; bed++)
        {
            var room = layout.RoomOf(bed);
            if (!rooms.IsFree(bed) || rooms.IsBlocked(bed) || kept.Has(room))
                continue;

            _beds.Add(bed);
            if (_standIns[room] == BedLayout.NoBed)
                Open(room, bed, cohorts);
        }
    }

    public bool IsOnOffer(int bed) => _rooms.IsFree(bed) && StandInFor(layout.RoomOf(bed)) != BedLayout.NoBed;

    public int StandInFor(int room) => _standIns[room];

    public bool Allows(int bed, BedWanted want) => AllowsSharing(bed, want) || AllowsWholeRoom(bed, want);

    public bool AllowsSharing(int bed, BedWanted want) =>
        want.Needs.MayShare && _uses[layout.RoomOf(bed)].Has(want.Needs.Cohort) && Serves(bed, want);

    /// <summary>Where a patient would lie who had a room to themselves; <see cref="BedLayout.NoBed"/> if no bed there will do.</summary>
    public int BedInWholeRoom(int room, BedWanted want)
    {
        foreach (var bed in layout.BedsIn(room))
        {
            if (_rooms.IsFree(bed) && Serves(bed, want))
                return bed;
        }

        return BedLayout.NoBed;
    }

    /// <summary>The room, and all that could change places with it in any arrangement.</summary>
    public List<int> RoomsLike(int room)
    {
        if (!_rooms.IsWhollyFree(room))
            return [room];

        return _whollyFreeRooms.FindAll(other => layout.DesignOf(other) == layout.DesignOf(room) && _uses[other] == _uses[room]);
    }

    private void Open(int room, int firstFreeBed, IndexSet cohorts)
    {
        var roommates = _rooms.RoommatesIn(room);
        _standIns[room] = firstFreeBed;
        _uses[room] = roommates.IsEmpty ? cohorts.With(OnePatient) : IndexSet.Empty.With(roommates.Cohort);
        if (_rooms.IsWhollyFree(room))
            _whollyFreeRooms.Add(room);
    }

    private bool AllowsWholeRoom(int bed, BedWanted want)
    {
        var room = layout.RoomOf(bed);
        return _uses[room].Has(OnePatient) && _standIns[room] == bed && BedInWholeRoom(room, want) != BedLayout.NoBed;
    }

    private bool Serves(int bed, BedWanted want) => layout.HasTheEquipment(bed, want.Needs) && !(layout.AreasOf(bed) & want.Areas).IsEmpty;
}

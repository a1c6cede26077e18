namespace Hospital.Policies.Capacity;

/// <summary>Who lies in which of a <see cref="BedLayout"/>'s beds, by their needs alone. Not thread-safe.</summary>
/// <remarks>It only records. <see cref="RoomRules"/> says which beds suit. At first every bed is open and empty.</remarks>
internal sealed class RoomOccupancy(BedLayout layout)
{
    private readonly BedUse[] _beds = new BedUse[layout.Beds.Length];
    private readonly Roommates[] _rooms = new Roommates[layout.RoomCount];

    public BedLayout Layout => layout;

    /// <summary>Open, and with nobody in it or promised it.</summary>
    public bool IsFree(int bed) => !_beds[bed].IsTaken && !_beds[bed].IsClosed;

    public bool IsClosed(int bed) => _beds[bed].IsClosed;

    /// <summary>Free, but of use to nobody because of who is in its room.</summary>
    public bool IsBlocked(int bed) => IsFree(bed) && RoommatesAt(bed).BlockTheRoom;

    public Roommates RoommatesIn(int room) => _rooms[room];

    public Roommates RoommatesAt(int bed) => _rooms[layout.RoomOf(bed)];

    /// <summary>The needs of the one patient who lies in a bed; null unless there is just one, and it is promised to nobody.</summary>
    public BedNeeds? MovableOccupantOf(int bed) => _beds[bed].IsMovable ? _beds[bed].Needs : null;

    /// <summary>Closes a bed, as for cleaning, or opens it. Any patient stays in it.</summary>
    public void SetClosed(int bed, bool isClosed) => _beds[bed].IsClosed = isClosed;

    /// <summary>Puts a patient into a bed, whether or not it suits: the feed is the truth.</summary>
    public void Put(int bed, BedNeeds patient)
    {
        ref var use = ref _beds[bed];
        use.IsMovable = !use.IsTaken;
        use.Needs = use.IsTaken ? Both(use.Needs, patient) : patient;
        use.IsTaken = true;

        ref var room = ref _rooms[layout.RoomOf(bed)];
        room = room.With(patient);
    }

    /// <summary>Gives a bed to a patient who is not in it yet. Their needs bind its room as an occupant's would.</summary>
    public void Promise(int bed, BedNeeds patient)
    {
        Put(bed, patient);
        _beds[bed].IsMovable = false;
    }

    public void Vacate(int bed)
    {
        _beds[bed] = new BedUse { IsClosed = _beds[bed].IsClosed };
        _rooms[layout.RoomOf(bed)] = RoommatesBeside(bed);
    }

    /// <summary>Those in the other beds of a bed's room.</summary>
    public Roommates RoommatesBeside(int bed)
    {
        var roommates = default(Roommates);
        foreach (var other in layout.BedsIn(layout.RoomOf(bed)))
        {
            if (other != bed && _beds[other].IsTaken)
                roommates = roommates.With(_beds[other].Needs);
        }

        return roommates;
    }

    /// <summary>Whether a room is empty and all its beds are open.</summary>
    public bool IsWhollyFree(int room)
    {
        foreach (var bed in layout.BedsIn(room))
        {
            if (!IsFree(bed))
                return false;
        }

        return true;
    }

    /// <summary>Opens and empties every bed.</summary>
    public void Clear()
    {
        Array.Clear(_beds);
        Array.Clear(_rooms);
    }

    public void CopyFrom(RoomOccupancy other)
    {
        other._beds.AsSpan().CopyTo(_beds);
        other._rooms.AsSpan().CopyTo(_rooms);
    }

    private static BedNeeds Both(BedNeeds first, BedNeeds second)
    {
        var together = default(Roommates).With(first).With(second);
        return new BedNeeds(first.Equipment | second.Equipment, together.HasIsolation, together.Cohort);
    }

    private struct BedUse
    {
        public bool IsClosed;
        public bool IsTaken;
        public bool IsMovable;
        public BedNeeds Needs;
    }
}

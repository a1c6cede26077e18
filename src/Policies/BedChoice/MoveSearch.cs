using Hospital.Policies.Capacity;

namespace Hospital.Policies.BedChoice;

/// <summary>A patient in a bed could change to another of the same area.</summary>
internal readonly record struct BedMove(int From, int To);

/// <summary>Looks for one move that would make a bed for a patient whom none suits. It leaves the plan's admissions as they are.</summary>
internal sealed class MoveSearch(Arrangement arrangement)
{
    private readonly RoomOccupancy _rooms = arrangement.Rooms;
    private readonly BedLayout _layout = arrangement.Rooms.Layout;
    private readonly List<int> _freeBeds = [];
    private readonly List<int> _targets = [];

    /// <param name="patient">Their needs.</param>
    /// <param name="areas">Those that have a nurse for them.</param>
    /// <param name="awaitedBed">That whose room is kept for them, if any. Other kept rooms are not theirs to have.</param>
    public BedMove? Find(BedNeeds patient, IndexSet areas, int awaitedBed)
    {
        _freeBeds.Clear();
        _freeBeds.AddRange(Enumerable.Range(0, _layout.Beds.Length).Where(bed => _rooms.IsFree(bed) && !IsKept(bed)));
        for (var from = 0; from < _layout.Beds.Length; from++)
        {
            var isTheirRoom = awaitedBed != BedLayout.NoBed && _layout.RoomOf(awaitedBed) == _layout.RoomOf(from);
            if ((IsKept(from) && !isTheirRoom) || _rooms.MovableOccupantOf(from) is not { } occupant)
                continue;

            _rooms.Vacate(from);
            var to = HasBedFor(patient, areas, _layout.RoomOf(from)) ? BestTarget(from, occupant, patient, areas) : BedLayout.NoBed;
            _rooms.Put(from, occupant);
            if (to != BedLayout.NoBed)
                return new BedMove(from, to);
        }

        return null;
    }

    private int BestTarget(int from, BedNeeds occupant, BedNeeds patient, IndexSet areas)
    {
        _targets.Clear();
        foreach (var to in _freeBeds)
        {
            if (_layout.AreasOf(to) != _layout.AreasOf(from) || !_rooms.Suits(to, occupant))
                continue;

            _rooms.Put(to, occupant);
            if (HasBedFor(patient, areas, _layout.RoomOf(from)))
                _targets.Add(to);

            _rooms.Vacate(to);
        }

        return arrangement.Usefulness.Cheapest(_rooms, _targets, occupant);
    }

    private bool HasBedFor(BedNeeds patient, IndexSet areas, int room)
    {
        foreach (var bed in _layout.BedsIn(room))
        {
            if (_rooms.Suits(bed, patient) && !(_layout.AreasOf(bed) & areas).IsEmpty)
                return true;
        }

        return false;
    }

    private bool IsKept(int bed) => arrangement.Kept.Has(_layout.RoomOf(bed));
}

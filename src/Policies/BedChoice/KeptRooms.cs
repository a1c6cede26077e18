using Hospital.Policies.Capacity;

namespace Hospital.Policies.BedChoice;

/// <summary>
/// Guardrail: a protected or overdue patient whom no bed suits is not starved by those who fit more easily. The room that is nearest to
/// suiting them takes nobody who ranks behind them, so it empties.
/// </summary>
internal sealed class KeptRooms(BedLayout layout)
{
    private readonly bool[] _isKept = new bool[layout.RoomCount];

    // Each such patient in the bed that they wait for, so that two do not count on one.
    private readonly RoomOccupancy _awaited = new(layout);

    public bool Any { get; private set; }

    public bool Has(int room) => _isKept[room];

    public void Clear()
    {
        Any = false;
        Array.Clear(_isKept);
        _awaited.Clear();
    }

    /// <returns>The bed that the patient waits for; <see cref="BedLayout.NoBed"/> if none would suit them even once it was free.</returns>
    public int KeepFor(BedNeeds patient, IndexSet areas, RoomOccupancy rooms)
    {
        var bed = NearestBed(patient, areas, rooms);
        if (bed == BedLayout.NoBed)
            return bed;

        _awaited.Put(bed, patient);
        if (MustEmpty(bed, patient, rooms))
        {
            _isKept[layout.RoomOf(bed)] = true;
            Any = true;
        }

        return bed;
    }

    private static bool MustEmpty(int bed, BedNeeds patient, RoomOccupancy rooms) =>
        !patient.MayShare || !rooms.RoommatesAt(bed).MayBeJoinedBy(patient);

    private int NearestBed(BedNeeds patient, IndexSet areas, RoomOccupancy rooms)
    {
        var nearest = BedLayout.NoBed;
        var least = (Departures: int.MaxValue, BedsLost: 0);
        for (var bed = 0; bed < layout.Beds.Length; bed++)
        {
            if ((layout.AreasOf(bed) & areas).IsEmpty || !_awaited.Suits(bed, patient) || rooms.IsClosed(bed))
                continue;

            var distance = DistanceTo(bed, patient, rooms);
            if (distance.CompareTo(least) < 0)
            {
                nearest = bed;
                least = distance;
            }
        }

        return nearest;
    }

    /// <summary>A room with no free bed comes last among equals: it needs no keeping, and a second chance is worth more.</summary>
    private (int Departures, int BedsLost) DistanceTo(int bed, BedNeeds patient, RoomOccupancy rooms)
    {
        var room = layout.RoomOf(bed);
        if (!MustEmpty(bed, patient, rooms))
            return (1, int.MaxValue);

        var occupants = rooms.RoommatesIn(room).Count;
        var otherBeds = layout.BedsIn(room).Length - occupants;
        if (_isKept[room])
            return (occupants, 0);

        return (occupants, otherBeds > 0 ? otherBeds : int.MaxValue);
    }
}

using System.Collections.Immutable;
using Hospital.Policies.Capacity;

namespace Hospital.Policies.BedChoice;

/// <summary>Picks, of the beds that suit a patient, the one whose loss those still to come will feel least.</summary>
/// <remarks>
/// For each kind in the unit's <see cref="NeedsMix"/> it counts the places: how many such patients the free beds could take. A kind's
/// shortage grows with its share of arrivals, with how few beds ever suit it, and as its places run out. A bed costs the shortage
/// that taking it adds.
/// </remarks>
internal sealed class WardUsefulness
{
    // These were tuned on made-up wards. The "wards" benchmark shows what they are worth on others.
    private const double AloneWeight = 1.5;
    private const double AmplePlaces = 50;

    /// <summary>As a place for one cohort, which may lose the room to another.</summary>
    private const double BedInEmptyRoom = 0.55;

    /// <summary>As a place alone: a room with one patient, who may soon leave.</summary>
    private const double NearlyEmptyRoom = 0.02;

    // Keeps finite the weight of a kind that no bed suits.
    private const double FewestPlaces = 0.1;

    private readonly BedLayout _layout;
    private readonly ImmutableArray<PatientKind> _kinds;
    private readonly IndexSet _kindsAlone;
    private readonly IndexSet[] _kindsByCohort;
    private readonly IndexSet[] _kindsByBed;

    // By kind.
    private readonly double[] _weights;
    private readonly double[] _scales;
    private readonly double[] _places;
    private readonly double[] _placesLost;
    private readonly List<IndexSet> _equipmentInUsedRooms = [];
    private readonly HashSet<(int Design, IndexSet Equipment)> _emptyRoomsPriced = [];

    public WardUsefulness(BedLayout layout)
    {
        _layout = layout;
        _kinds = NeedsMix.Of(layout);
        _kindsAlone = IndexSet.Where(_kinds, kind => kind.Needs.Alone);
        _kindsByCohort = [.. Enumerable.Range(0, Math.Max(1, layout.Unit.Cohorts.Length)).Select(KindsWhoShareWith)];
        _kindsByBed = [.. Enumerable.Range(0, layout.Beds.Length).Select(KindsServedBy)];
        _places = new double[_kinds.Length];
        _placesLost = new double[_kinds.Length];

        CountPlaces(new RoomOccupancy(layout));
        _weights = [.. _kinds.Select((kind, index) => WeightOf(kind, placesWhenEmpty: _places[index]))];
        _scales = [.. _kinds.Select(kind => AmplePlaces * Math.Sqrt(kind.Share))];
    }

    /// <param name="rooms">The unit.</param>
    /// <param name="beds">Each suits the patient. Of equals, the first is taken.</param>
    /// <param name="patient">Their needs.</param>
    /// <returns><see cref="BedLayout.NoBed"/> if there are none.</returns>
    public int Cheapest(RoomOccupancy rooms, List<int> beds, BedNeeds patient)
    {
        if (beds.Count <= 1)
            return beds.Count == 0 ? BedLayout.NoBed : beds[0];

        CountPlaces(rooms);
        _emptyRoomsPriced.Clear();
        NoteEquipmentInUsedRooms(rooms, beds);
        var cheapest = (Bed: beds[0], Cost: double.PositiveInfinity);
        foreach (var bed in beds)
        {
            if (OpensARoomNeedlessly(rooms, bed) || IsLikeOneAlreadyPriced(rooms, bed))
                continue;

            var cost = CostOf(rooms, bed, patient);
            if (cost < cheapest.Cost)
                cheapest = (bed, cost);
        }

        return cheapest.Bed;
    }

    private static double WeightOf(PatientKind kind, double placesWhenEmpty) =>
        (kind.Needs.Alone ? AloneWeight : 1) * kind.Share / Math.Max(FewestPlaces, placesWhenEmpty);

    private double ShortageOf(int kind, double places)
    {
        var plenty = 1 + (Math.Max(0, places) / _scales[kind]);
        return _weights[kind] / (plenty * plenty);
    }

    private IndexSet KindsWhoShareWith(int cohort) => IndexSet.Where(_kinds, kind => kind.Needs.MayShare && kind.Needs.Cohort == cohort);

    private IndexSet KindsServedBy(int bed) => IndexSet.Where(_kinds, kind => _layout.HasTheEquipment(bed, kind.Needs));

    private void NoteEquipmentInUsedRooms(RoomOccupancy rooms, List<int> beds)
    {
        _equipmentInUsedRooms.Clear();
        foreach (var bed in beds)
        {
            if (!rooms.RoommatesAt(bed).IsEmpty && !_equipmentInUsedRooms.Contains(_layout.EquipmentOf(bed)))
                _equipmentInUsedRooms.Add(_layout.EquipmentOf(bed));
        }
    }

    /// <summary>An empty room is opened only to spare equipment, or when no room in use will do.</summary>
    private bool OpensARoomNeedlessly(RoomOccupancy rooms, int bed)
    {
        if (!rooms.RoommatesAt(bed).IsEmpty)
            return false;

        foreach (var equipment in _equipmentInUsedRooms)
        {
            if (equipment.Without(_layout.EquipmentOf(bed)).IsEmpty)
                return true;
        }

        return false;
    }

    private bool IsLikeOneAlreadyPriced(RoomOccupancy rooms, int bed)
    {
        var room = _layout.RoomOf(bed);
        return rooms.IsWhollyFree(room) && !_emptyRoomsPriced.Add((_layout.DesignOf(room), _layout.EquipmentOf(bed)));
    }

    private double CostOf(RoomOccupancy rooms, int bed, BedNeeds patient)
    {
        var room = _layout.RoomOf(bed);
        var roommates = rooms.RoommatesIn(room);
        Array.Clear(_placesLost);
        AddPlaces(_placesLost, +1, rooms, room, roommates, takenBed: BedLayout.NoBed);
        AddPlaces(_placesLost, -1, rooms, room, roommates.With(patient), takenBed: bed);

        var cost = 0.0;
        for (var kind = 0; kind < _places.Length; kind++)
            cost += ShortageOf(kind, _places[kind] - _placesLost[kind]) - ShortageOf(kind, _places[kind]);

        return cost;
    }

    private void CountPlaces(RoomOccupancy rooms)
    {
        Array.Clear(_places);
        for (var room = 0; room < _layout.RoomCount; room++)
            AddPlaces(_places, +1, rooms, room, rooms.RoommatesIn(room), takenBed: BedLayout.NoBed);
    }

    private void AddPlaces(double[] places, int sign, RoomOccupancy rooms, int room, Roommates roommates, int takenBed)
    {
        if (!roommates.BlockTheRoom)
            AddPlacesToShare(places, sign, rooms, room, roommates, takenBed);
        if (roommates.Count <= 1)
            AddPlaceAlone(places, roommates.IsEmpty ? sign : sign * NearlyEmptyRoom, rooms, room);
    }

    private void AddPlacesToShare(double[] places, int sign, RoomOccupancy rooms, int room, Roommates roommates, int takenBed)
    {
        var welcome = roommates.IsEmpty ? new IndexSet(ulong.MaxValue).Without(_kindsAlone) : _kindsByCohort[roommates.Cohort];
        var worth = roommates.IsEmpty ? BedInEmptyRoom : 1;
        foreach (var bed in _layout.BedsIn(room))
        {
            if (bed == takenBed || !rooms.IsFree(bed))
                continue;

            foreach (var kind in welcome & _kindsByBed[bed])
                places[kind] += sign * worth;
        }
    }

    /// <summary>The larger a room, the less of a place it is for one who must be alone, since they would block the rest.</summary>
    private void AddPlaceAlone(double[] places, double worth, RoomOccupancy rooms, int room)
    {
        var beds = _layout.BedsIn(room);
        var served = IndexSet.Empty;
        foreach (var bed in beds)
        {
            if (!rooms.IsClosed(bed))
                served |= _kindsByBed[bed];
        }

        foreach (var kind in served & _kindsAlone)
            places[kind] += worth / beds.Length;
    }
}

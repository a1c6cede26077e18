using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;

namespace Hospital.DecisionEngine.Waits;

/// <summary>A unit's beds and nurses as they are left for each patient in turn, down its queue. The real state is only read.</summary>
internal sealed class RemainingCapacity
{
    private readonly UnitState _state;
    private readonly RoomOccupancy? _rooms;
    private readonly List<EmptyBed> _beingCleaned;
    private readonly List<EmptyBed> _assigned;
    private readonly List<(int Class, int Area)> _awaitingCleanBeds = [];
    private readonly HashSet<Patient> _placed = [];

    public RemainingCapacity(UnitState state)
    {
        _state = state;
        Occupancy = new Occupancy(state.Unit);
        Occupancy.CopyFrom(state.Occupancy);
        if (state.Rooms is { } rooms)
        {
            _rooms = new RoomOccupancy(rooms.Layout);
            _rooms.CopyFrom(rooms);
        }

        var beds = state.Beds;
        var cleaning = beds.BeingCleaned().Where(change => beds.CountAssignedTo(change.Bed!) == 0);
        _beingCleaned = [.. cleaning.Select(change => new EmptyBed(change.Bed!, beds.AreaOfBed(change)))];

        var requests = state.Assigned.Select(patient => patient.Stay.Incoming!);
        var kept = requests.Where(request => state.Occupants.CountIn(request.Bed!) == 0 && state.Capacity.Current.IsOpen(request.Bed!));
        _assigned = [.. kept.Select(request => new EmptyBed(request.Bed!, state.Unit.FindArea(request.Area, request.Bed)))];
    }

    public Occupancy Occupancy { get; }

    public bool HasPlaced(Patient patient) => _placed.Contains(patient);

    /// <summary>Takes away what a patient who is advised in will use.</summary>
    public void Place(Patient patient, int area, string? bedName)
    {
        _placed.Add(patient);
        Occupancy.Add(patient.Class, area, +1);
        var bed = _rooms?.Layout.Find(bedName) ?? BedLayout.NoBed;
        if (bed != BedLayout.NoBed)
            _rooms!.Promise(bed, _state.NeedsOf(patient));
    }

    /// <summary>Sets aside the bed of a <see cref="Lack.Cleaning"/>, so that nobody behind is told that they wait for it too.</summary>
    /// <returns>The bed's name.</returns>
    public string ClaimCleanedBed(Patient patient, int area)
    {
        var bed = _beingCleaned.First(each => WouldServe(each, patient, area));
        _beingCleaned.Remove(bed);
        _awaitingCleanBeds.Add((patient.Class, area));
        return bed.Name;
    }

    public Lack LackIn(int area, Patient patient)
    {
        var hasSuitableBed = Occupancy.FreeBedsIn(area) > 0 && AFreeBedSuits(patient, area);
        var hasBed = hasSuitableBed && Occupancy.UnitFreeBeds > 0;
        if (!Occupancy.HasNurse(area, patient.Class))
            return hasBed ? NurseLackIn(area, patient) : Lack.BedAndNurse;
        if (hasBed)
            return Lack.Nothing;
        if (_beingCleaned.Exists(bed => WouldServe(bed, patient, area)) && CleaningWouldLeaveRoom(area, patient))
            return Lack.Cleaning;
        if (hasSuitableBed)
            return Lack.UnitBeds;
        if (Occupancy.HasOpenBed(area))
            return Lack.SuitableBed;

        return _assigned.Exists(bed => WouldServe(bed, patient, area)) ? Lack.UnassignedBed : Lack.Bed;
    }

    private Lack NurseLackIn(int area, Patient patient) =>
        Occupancy.NursePartsOf(patient.Class) <= Occupancy.SpareNursePartsIn(area) ? Lack.UnitNurses : Lack.Nurse;

    private bool AFreeBedSuits(Patient patient, int area)
    {
        if (_rooms is null)
            return true;

        var layout = _rooms.Layout;
        var needs = _state.NeedsOf(patient);
        if (layout.CountedAreas.Has(area))
            return needs.Equipment.IsEmpty;

        for (var bed = 0; bed < layout.Beds.Length; bed++)
        {
            if (layout.AreasOf(bed).Has(area) && _rooms.Suits(bed, needs))
                return true;
        }

        return false;
    }

    /// <summary>Whether a bed would take a patient into an area, were it free.</summary>
    private bool WouldServe(EmptyBed empty, Patient patient, int area)
    {
        var isShared = empty.Area == Area.None && _state.Unit.Areas[area].Beds.Named.IsEmpty;
        if (empty.Area != area && !isShared)
            return false;
        if (_rooms is null)
            return true;

        var bed = _rooms.Layout.Find(empty.Name);
        var needs = _state.NeedsOf(patient);
        if (bed == BedLayout.NoBed)
            return needs.Equipment.IsEmpty;

        return _rooms.Layout.HasTheEquipment(bed, needs) && _rooms.RoommatesBeside(bed).MayBeJoinedBy(needs);
    }

    /// <summary>With those ahead in the beds that they wait for. A unit that is over its total gains no room by one bed.</summary>
    private bool CleaningWouldLeaveRoom(int area, Patient patient)
    {
        var cleaned = new Occupancy(_state.Unit);
        cleaned.CopyFrom(Occupancy);
        foreach (var ahead in _awaitingCleanBeds)
        {
            cleaned.AddBeds(ahead.Area, +1);
            cleaned.Add(ahead.Class, ahead.Area, +1);
        }

        var isOfThisArea = _beingCleaned.First(bed => WouldServe(bed, patient, area)).Area == area;
        var areaHasBed = isOfThisArea ? cleaned.PatientsIn(area) <= cleaned.BedsIn(area) : cleaned.FreeBedsIn(area) > 0;
        return areaHasBed && cleaned.UnitFreeBeds >= 0 && cleaned.HasNurse(area, patient.Class);
    }

    /// <param name="Name">The feed's.</param>
    /// <param name="Area">None for a bed that the areas share, or if nothing says.</param>
    private sealed record EmptyBed(string Name, int Area);
}

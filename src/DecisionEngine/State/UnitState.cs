using System.Collections.Immutable;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.Capacity;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>
/// Everybody who is in a unit now, and the beds and nurses that it has. <see cref="UnitStateUpdater"/> keeps it up to date, and
/// reading it changes nothing. To the planner, a waiting patient's number is their place in their class's line.
/// </summary>
internal sealed class UnitState(Unit unit, CapacityLog capacity, BedSpellLog spells, NurseLog nurses) : IUnitState
{
    private readonly Dictionary<string, Patient> _patients = [];
    private readonly List<Patient>[] _lines = [.. unit.Classes.Select(_ => new List<Patient>())];
    private readonly List<Patient> _assigned = [];

    /// <summary>An empty unit with no past.</summary>
    public UnitState(Unit unit)
        : this(unit, new CapacityLog(unit, changes: []), new BedSpellLog(unit, saved: null), new NurseLog(unit, saved: []))
    {
    }

    public Unit Unit => unit;

    public Occupancy Occupancy { get; } = new(unit);

    /// <summary>Null where any bed suits anybody. An assigned bed counts as taken.</summary>
    public RoomOccupancy? Rooms { get; } = BedLayout.Of(unit) is { } layout ? new RoomOccupancy(layout) : null;

    public CapacityLog Capacity { get; set; } = capacity;

    public BedSpellLog Spells => spells;

    public NurseLog Nurses => nurses;

    public BedOccupants Occupants { get; } = new();

    public BedAvailability Beds => new(unit, Capacity.Current, Occupants, spells, Instant.MaxValue) { Assigned = _assigned };

    public IReadOnlyCollection<Patient> Patients => _patients.Values;

    /// <summary>Those in the lines, which leaves out the <see cref="Assigned"/>.</summary>
    public int WaitingCount { get; private set; }

    /// <summary>Boarders who have been assigned a bed here, by arrival. Staff have decided, so they are in no line.</summary>
    public IReadOnlyList<Patient> Assigned => _assigned;

    /// <summary>Those who are here, and need a bed elsewhere.</summary>
    public int BoarderCount { get; private set; }

    public Stay? Find(string visit) => _patients.GetValueOrDefault(visit)?.Stay;

    /// <summary>By arrival.</summary>
    public IEnumerable<Patient> Waiting() => _patients.Values.Where(patient => patient.IsWaiting).Order(Patient.ByArrival);

    /// <summary>By arrival.</summary>
    public IEnumerable<Patient> InBed() => _patients.Values.Where(patient => !patient.IsWaiting).Order(Patient.ByArrival);

    /// <summary>A bed that the site file lacks is only flagged, and its patient keeps their place in line.</summary>
    public bool HasAssignedBed(Stay stay) =>
        stay.Incoming is { Bed: { } bed } request && !Beds.IsUnknown(bed, unit.FindArea(request.Area, bed));

    /// <summary>Longest wait first.</summary>
    public IReadOnlyList<Patient> LineOf(int patientClass) => _lines[patientClass];

    public Patient WaitingAt(int patientClass, int place) => _lines[patientClass][place];

    /// <summary>Only for a unit that has <see cref="Rooms"/>.</summary>
    public BedNeeds NeedsOf(Patient patient) => Rooms!.Layout.NeedsOf(patient.Stay.Needs?.Needs, patient.Stay.Needs?.Cohort);

    /// <summary>Whether a bed's equipment and the others in its room suit a patient, whoever is in the bed itself.</summary>
    public bool Suits(string bedName, Patient patient)
    {
        if (Rooms?.Layout.Find(bedName) is not { } bed)
            return true;

        var needs = NeedsOf(patient);
        if (bed == BedLayout.NoBed)
            return needs.Equipment.IsEmpty;

        return Rooms.Layout.HasTheEquipment(bed, needs) && Rooms.RoommatesBeside(bed).MayBeJoinedBy(needs);
    }

    /// <summary>The free beds that nobody can have because of who is in their rooms, by their numbers in <see cref="Rooms"/>.</summary>
    public IEnumerable<int> BlockedBeds() => Rooms is null ? [] : Enumerable.Range(0, Rooms.Layout.Beds.Length).Where(Rooms.IsBlocked);

    /// <summary>Brings the open beds and the rooms up to date with the stays and the capacity.</summary>
    public void RefreshBeds()
    {
        Beds.WriteTo(Occupancy);
        if (Rooms is not null)
            Refresh(Rooms);
    }

    /// <summary>Replaces a visit's open stay; null closes it.</summary>
    public void Set(string visit, Stay? stay)
    {
        if (_patients.Remove(visit, out var before))
            Remove(before);

        if (stay is null)
            return;

        var patient = new Patient(stay, unit, spells.OpenSpellOf(visit)?.PresumedArea ?? Area.None);
        _patients.Add(visit, patient);
        Add(patient);
    }

    int IUnitState.FirstInLine(int patientClass) => 0;

    int IUnitState.NextInLine(int patientClass, int patient) => patient + 1 < _lines[patientClass].Count ? patient + 1 : IUnitState.Nobody;

    double IUnitState.ArrivalHours(int patientClass, int patient) => _lines[patientClass][patient].ArrivalHours;

    ImmutableArray<Bed> IUnitState.FreeNamedBedsIn(int area) => unit.BedAreas.Count == 0 ? [] : [.. Beds.FreeNamedBedsIn(area)];

    BedNeeds IUnitState.NeedsOf(int patientClass, int patient) => NeedsOf(_lines[patientClass][patient]);

    private void Refresh(RoomOccupancy rooms)
    {
        rooms.Clear();
        foreach (var change in Capacity.Current.BedStatuses)
        {
            var bed = rooms.Layout.Find(change.Bed);
            if (bed != BedLayout.NoBed)
                rooms.SetClosed(bed, change.Status != BedStatus.Open);
        }

        foreach (var patient in _patients.Values)
        {
            var bed = rooms.Layout.Find(patient.IsWaiting ? patient.Stay.Incoming?.Bed : patient.Stay.Bed);
            if (bed == BedLayout.NoBed)
                continue;

            if (patient.IsWaiting)
                rooms.Promise(bed, NeedsOf(patient));
            else
                rooms.Put(bed, NeedsOf(patient));
        }
    }

    private void Add(Patient patient)
    {
        if (patient.Stay.Request is not null)
            BoarderCount++;

        if (HasAssignedBed(patient.Stay))
        {
            _assigned.InsertSorted(patient, Patient.ByArrival);
        }
        else if (patient.IsWaiting)
        {
            _lines[patient.Class].InsertSorted(patient, Patient.ByArrival);
            CountWaiting(patient.Class, +1);
        }
        else
        {
            CountInBed(patient, +1);
        }
    }

    private void Remove(Patient patient)
    {
        if (patient.Stay.Request is not null)
            BoarderCount--;

        if (HasAssignedBed(patient.Stay))
        {
            _assigned.RemoveSorted(patient, Patient.ByArrival);
        }
        else if (patient.IsWaiting)
        {
            _lines[patient.Class].RemoveSorted(patient, Patient.ByArrival);
            CountWaiting(patient.Class, -1);
        }
        else
        {
            CountInBed(patient, -1);
        }
    }

    private void CountWaiting(int patientClass, int change)
    {
        var line = _lines[patientClass];
        WaitingCount += change;
        Occupancy.SetWaiting(patientClass, line.Count, firstArrivalHours: line.Count > 0 ? line[0].ArrivalHours : 0);
    }

    private void CountInBed(Patient patient, int change)
    {
        Occupants.Add(patient.Stay.Bed, change);

        // A patient has no area only until the updater has presumed one.
        if (patient.Area != Area.None)
            Occupancy.Add(patient.Class, patient.Area, change);
    }
}

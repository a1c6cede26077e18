using System.Collections.Immutable;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using MathNet.Numerics.Distributions;

namespace Hospital.Benchmarks.Wards;

/// <summary>Plays one stream of patients through a ward whose staff follow the advice at once.</summary>
internal sealed class WardRun : IUnitState
{
    private const int Patients = 40_000;
    private const double StaySpread = 0.6;

    private readonly RoomOccupancy _rooms;
    private readonly AdmissionPlanner _planner;
    private readonly Queue<Patient> _toCome = [];
    private readonly List<Patient> _waiting = [];
    private readonly PriorityQueue<int, double> _discharges = new();
    private double _now;
    private double _hoursWaited;

    public WardRun(SyntheticWard ward, int seed)
    {
        var unit = ward.ToSite().Units[0];
        Occupancy = new Occupancy(unit);
        _rooms = new RoomOccupancy(BedLayout.Of(unit)!);
        _planner = new AdmissionPlanner(unit, new FifoPolicy());

        var random = new Random(seed);
        var arrival = 0.0;
        while (_toCome.Count < Patients)
        {
            arrival += Exponential.Sample(random, ward.PerHour);
            var stay = LogNormal.Sample(random, -StaySpread * StaySpread / 2, StaySpread);
            _toCome.Enqueue(new Patient(arrival, stay, ward.DrawNeeds(random)));
        }
    }

    public Occupancy Occupancy { get; }

    public RoomOccupancy Rooms => _rooms;

    public double MeanWaitByPlanner() => MeanWaitMinutes(FollowPlanner);

    public double MeanWaitByFirstFit() => MeanWaitMinutes(() => PlaceInTurn((_, _) => 0));

    /// <summary>Spares equipment, then fills rooms that are in use, then keeps small rooms for isolation.</summary>
    public double MeanWaitByBestFit() => MeanWaitMinutes(() => PlaceInTurn((bed, needs) =>
    {
        var wastesEquipment = _rooms.Layout.EquipmentOf(bed) != needs.Equipment;
        var size = _rooms.Layout.BedsIn(_rooms.Layout.RoomOf(bed)).Length;
        return (wastesEquipment, _rooms.RoommatesAt(bed).IsEmpty, needs.Alone ? size : -size);
    }));

    public int FirstInLine(int patientClass) => 0;

    public int NextInLine(int patientClass, int patient) => patient + 1 < _waiting.Count ? patient + 1 : IUnitState.Nobody;

    public double ArrivalHours(int patientClass, int patient) => _waiting[patient].Arrival;

    public ImmutableArray<Bed> FreeNamedBedsIn(int area) => [];

    public BedNeeds NeedsOf(int patientClass, int patient) => _waiting[patient].Needs;

    private double MeanWaitMinutes(Action place)
    {
        while (_toCome.Count + _waiting.Count > 0)
        {
            TakeNextEvent();
            if (_waiting.Count > 0)
                place();
        }

        return 60 * _hoursWaited / Patients;
    }

    private void TakeNextEvent()
    {
        if (_discharges.TryPeek(out var bed, out var at) && (_toCome.Count == 0 || at < _toCome.Peek().Arrival))
        {
            _discharges.Dequeue();
            _now = at;
            _rooms.Vacate(bed);
            Occupancy.Add(0, 0, -1);
            return;
        }

        _waiting.Add(_toCome.Dequeue());
        _now = _waiting[^1].Arrival;
    }

    private void FollowPlanner()
    {
        Occupancy.SetWaiting(0, _waiting.Count, _waiting[0].Arrival);
        var entries = _planner.PlanAdmissions(this, new PlanningTime(_now, 0, 0)).Entries;
        for (var entry = entries.Length - 1; entry >= 0; entry--)
            Admit(_waiting[entries[entry].Patient], _rooms.Layout.Find(entries[entry].Placement.Bed!.Name));
    }

    private void PlaceInTurn<T>(Func<int, BedNeeds, T> badness)
    {
        foreach (var patient in _waiting.ToList())
        {
            var beds = Enumerable.Range(0, _rooms.Layout.Beds.Length).Where(bed => _rooms.Suits(bed, patient.Needs)).ToList();
            if (beds.Count > 0)
                Admit(patient, beds.MinBy(bed => badness(bed, patient.Needs)));
        }
    }

    private void Admit(Patient patient, int bed)
    {
        _waiting.Remove(patient);
        _rooms.Put(bed, patient.Needs);
        Occupancy.Add(0, 0, +1);
        _discharges.Enqueue(bed, _now + patient.Stay);
        _hoursWaited += _now - patient.Arrival;
    }

    private sealed record Patient(double Arrival, double Stay, BedNeeds Needs);
}

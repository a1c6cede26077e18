using Hospital.DecisionEngine.Events;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;

namespace Hospital.Training.Simulation;

/// <summary>Which bed each patient of a run has, where beds have rooms or equipment. A patient is known by their slot.</summary>
internal sealed class SimulatedRooms(BedLayout layout)
{
    /// <summary>While a bed is free, each plan tries everybody who waits. So a queue that grows without bound ends the run early.</summary>
    public const int MaxWaiting = 1000;

    private readonly Dictionary<int, BedNeeds> _needs = [];
    private readonly Dictionary<int, int> _beds = [];
    private readonly Dictionary<int, int> _advisedBeds = [];
    private int _blockedBeds;
    private double _blockedBedHours;
    private double _talliedUntil;

    public RoomOccupancy Occupancy { get; } = new(layout);

    public void Enter(int slot, StatedNeeds needs) => _needs[slot] = layout.NeedsOf(needs.Needs, needs.Cohort);

    public void AddInitialPatient(int slot, InitialPatient patient)
    {
        _needs[slot] = patient.Needs;
        if (patient.Bed == BedLayout.NoBed)
            return;

        _beds[slot] = patient.Bed;
        Occupancy.Put(patient.Bed, patient.Needs);
    }

    public BedNeeds NeedsOf(int slot) => _needs[slot];

    /// <returns><see cref="BedLayout.NoBed"/> for one who waits, or whose area only counts its beds.</returns>
    public int BedOf(int slot) => _beds.GetValueOrDefault(slot, BedLayout.NoBed);

    public int AdvisedBedOf(int slot) => _advisedBeds.GetValueOrDefault(slot, BedLayout.NoBed);

    /// <summary>Replaces the advice in force.</summary>
    public void Advise(ReadOnlySpan<QueueEntry> admissions)
    {
        _advisedBeds.Clear();
        foreach (var admission in admissions)
            _advisedBeds[admission.Patient] = layout.Find(admission.Placement.Bed?.Name);
    }

    public void Put(int slot, int bed, double now)
    {
        _beds[slot] = bed;
        Occupancy.Put(bed, _needs[slot]);
        TallyBlockedBeds(now);
    }

    public void Leave(int slot, double now)
    {
        if (!_beds.Remove(slot, out var bed))
            return;

        Occupancy.Vacate(bed);
        TallyBlockedBeds(now);
    }

    /// <summary>Whether the room rules let one who waits have another's bed as they leave it.</summary>
    public bool MayTakeBedOf(int leavingSlot, int arrivingSlot)
    {
        var bed = BedOf(leavingSlot);
        var needs = _needs[arrivingSlot];
        if (bed == BedLayout.NoBed)
            return needs.Equipment.IsEmpty;

        return layout.HasTheEquipment(bed, needs) && Occupancy.RoommatesBeside(bed).MayBeJoinedBy(needs);
    }

    /// <summary>Whether a bed of an area that has room would suit one who waits.</summary>
    public bool HasBedFor(int slot, int area)
    {
        if (layout.CountedAreas.Has(area))
            return _needs[slot].Equipment.IsEmpty;

        return Enumerable.Range(0, layout.Beds.Length).Any(bed => layout.AreasOf(bed).Has(area) && Occupancy.Suits(bed, _needs[slot]));
    }

    /// <summary>To be called once beds have been opened or closed.</summary>
    public void TallyBlockedBeds(double now)
    {
        _blockedBedHours = BlockedBedHoursAt(now);
        _talliedUntil = now;
        _blockedBeds = 0;
        for (var bed = 0; bed < layout.Beds.Length; bed++)
            _blockedBeds += Occupancy.IsBlocked(bed) ? 1 : 0;
    }

    public void RestartTally(double now)
    {
        _blockedBedHours = 0;
        _talliedUntil = now;
    }

    /// <summary>Since measuring began.</summary>
    public double BlockedBedHoursAt(double now) => _blockedBedHours + (_blockedBeds * (now - _talliedUntil));
}

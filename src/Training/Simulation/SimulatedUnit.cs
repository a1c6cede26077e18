using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.Capacity;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Training.Simulation;

/// <summary>
/// The patients of one run, and what happens to each. It decides nothing. To the planner, a patient's number is their slot.
/// </summary>
internal sealed class SimulatedUnit : IUnitState
{
    private readonly PatientSlots _patients = new();
    private readonly ClassQueue[] _queues;
    private readonly ISimulationObserver? _observer;
    private readonly Func<int, StatedNeeds>? _needsOfNext;
    private readonly double _startHourOfWeek;
    private readonly bool _preemptive;
    private readonly bool _hasSlowdownClocks;
    private long _nextNumber;

    public SimulatedUnit(Unit unit, SimulationStart start)
    {
        _observer = start.Observer;
        _startHourOfWeek = start.HourOfWeek;
        _preemptive = unit.Preemptive;
        _queues = [.. unit.Classes.Select(patientClass => new ClassQueue(patientClass, Agenda))];
        _hasSlowdownClocks = _queues.Any(queue => queue.SlowdownClock is not null);
        Occupancy = new Occupancy(unit);
        _needsOfNext = start.DrawsNeeds ? start.NeedsOfNext : null;
        if (start.DrawsNeeds && !unit.Preemptive && (start.Layout ?? BedLayout.Of(unit)) is { } layout)
            Rooms = new SimulatedRooms(layout);
    }

    public Occupancy Occupancy { get; }

    /// <summary>Null in a run that only counts its beds.</summary>
    public SimulatedRooms? Rooms { get; }

    RoomOccupancy? IUnitState.Rooms => Rooms?.Occupancy;

    /// <summary>By slot, when triage or a stay ends, or patience runs out.</summary>
    public EventQueue Agenda { get; } = new();

    public IEnumerable<ClassTally> Tallies => _queues.Select(queue => queue.Tally);

    /// <summary>More patients have come than the simulator can hold.</summary>
    public bool Overflowed { get; private set; }

    /// <summary>The number that the next patient to come will have.</summary>
    public long NextNumber => _nextNumber;

    public int NextSlot => _patients.NextFreeSlot;

    /// <summary>False where one who came now would be turned away.</summary>
    public bool HasPlaceFor(int patientClass) => _queues[patientClass].Tally.Present < _queues[patientClass].Limit && !_patients.IsFull;

    public int FirstInLine(int patientClass) => _queues[patientClass].FirstWaiting;

    int IUnitState.NextInLine(int patientClass, int patient) => _patients[patient].Later;

    double IUnitState.ArrivalHours(int patientClass, int patient) => _patients[patient].ArrivedHours;

    ImmutableArray<Bed> IUnitState.FreeNamedBedsIn(int area) => [];

    BedNeeds IUnitState.NeedsOf(int patientClass, int patient) => Rooms!.NeedsOf(patient);

    int IUnitState.AdvisedBedOf(int patientClass, int patient) => Rooms!.AdvisedBedOf(patient);

    /// <summary>Those in beds must be added before those who wait, and each in order of arrival.</summary>
    public void AddInitialPatient(InitialPatient initial)
    {
        var slot = Enter(initial.Arrival, now: 0);
        _patients.JoinAtBack(_queues[initial.Arrival.Class], slot);
        Rooms?.AddInitialPatient(slot, initial);
        if (initial.Area == Area.None)
        {
            JoinLine(slot);
            StartPatience(slot, now: 0);
            return;
        }

        // Their wait and any slowdown came before the run.
        _patients[slot].Seen = true;
        PutInBed(slot, initial.Area, now: 0);
    }

    public ref readonly SimulatedPatient PatientIn(int slot) => ref _patients[slot];

    /// <returns>The slot of the patient in line, or <see cref="ClassQueue.Nobody"/> if they are in triage or turned away.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Arrive(in SimulatedArrival arrival, double now)
    {
        var queue = _queues[arrival.Class];
        queue.Tally.Came();

        // Even for one who is turned away, so that every policy meets the same patients.
        var needs = _needsOfNext?.Invoke(arrival.Class);
        var classIsFull = queue.Tally.Present >= queue.Limit;
        if (classIsFull || _patients.IsFull)
        {
            Overflowed = !classIsFull;
            queue.Tally.Blocked();
            _nextNumber++;
            return ClassQueue.Nobody;
        }

        if (needs is not null)
            RecordNeedsOfNext(needs);

        var slot = Enter(arrival, now);
        if (arrival.TriageHours > 0)
        {
            StartTriage(slot, queue, until: now + arrival.TriageHours);
            return ClassQueue.Nobody;
        }

        _patients.JoinAtBack(queue, slot);
        JoinLine(slot);
        return slot;
    }

    /// <summary>Puts a patient in line, at the place that their arrival earns them.</summary>
    public void EndTriage(int slot, double now)
    {
        ref var patient = ref _patients[slot];
        var queue = _queues[patient.Class];
        Agenda.Clear(slot);
        patient.InTriage = false;
        queue.InTriage--;
        _patients.JoinByArrival(queue, slot);

        var isFirst = queue.FirstWaiting == ClassQueue.Nobody || queue.FirstWaiting == patient.Later;
        SetLine(patient.Class, queue.InLine, isFirst ? slot : queue.FirstWaiting);
        _observer?.Triaged(patient.Number, now);
    }

    /// <summary>Books the leaving of a patient who did not get a bed at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartPatience(int slot, double now)
    {
        ref var patient = ref _patients[slot];
        if (!patient.InBed && patient.PatienceHours < double.MaxValue)
            Agenda.Set(slot, now + patient.PatienceHours);
    }

    /// <summary>Gives a bed to the first in a class's line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Admit(int slot, int area, double now)
    {
        ref var patient = ref _patients[slot];
        SetLine(patient.Class, Occupancy.Waiting[patient.Class] - 1, patient.Later);
        PutInBed(slot, area, now);
    }

    /// <summary>Gives a bed to anybody in a class's line.</summary>
    public void AdmitOutOfTurn(int slot, Placement placement, double now)
    {
        if (placement.Bed is { } bed)
        {
            Rooms!.Put(slot, Rooms.Occupancy.Layout.Find(bed.Name), now);
            _observer?.BedChosen(_patients[slot].Number, bed);
        }

        var queue = _queues[_patients[slot].Class];
        if (queue.FirstWaiting != slot)
            _patients.MoveToHeadOfLine(queue, slot);

        Admit(slot, placement.Area, now);
    }

    /// <summary>Where a patient lies.</summary>
    public Placement PlacementOf(int slot)
    {
        var bed = BedOf(slot);
        return new Placement(_patients[slot].Area, bed == BedLayout.NoBed ? null : Rooms!.Occupancy.Layout.Beds[bed]);
    }

    /// <inheritdoc cref="SimulatedRooms.BedOf"/>
    public int BedOf(int slot) => Rooms?.BedOf(slot) ?? BedLayout.NoBed;

    /// <summary>The stay is over, and the patient keeps their bed and their nurse until they are told to depart.</summary>
    public void StartBoarding(int slot)
    {
        Agenda.Clear(slot);
        _queues[_patients[slot].Class].SlowdownClock?.Remove(slot);
    }

    /// <summary>A discharge, or for a patient who waits, leaving unseen.</summary>
    public void Depart(int slot, double now)
    {
        ref var patient = ref _patients[slot];
        var queue = _queues[patient.Class];
        Agenda.Clear(slot);
        _observer?.Departed(patient.Number, now, leftUnseen: !patient.InBed);
        if (patient.InBed)
        {
            queue.SlowdownClock?.Remove(slot);
            queue.Tally.Change(now, waiting: 0, inBed: -1);
            Occupancy.Add(patient.Class, patient.Area, -1);
            Rooms?.Leave(slot, now);

            // Their wait is all their time out of a bed, so it is known only now.
            if (_preemptive)
                queue.Tally.Seen(patient.WaitedHours);
        }
        else
        {
            queue.Tally.Change(now, waiting: -1, inBed: 0);
            queue.Tally.Left(patient.WaitedHoursAt(now));
            SetLine(patient.Class, queue.InLine, queue.FirstWaiting == slot ? patient.Later : queue.FirstWaiting);
        }

        _patients.Leave(queue, slot);
    }

    /// <summary>The first step of preemption: everybody is in line again, and those in beds keep them only if they are admitted.</summary>
    public void OfferAllBedsAgain()
    {
        Occupancy.Vacate();
        for (var patientClass = 0; patientClass < _queues.Length; patientClass++)
            SetLine(patientClass, _queues[patientClass].Tally.Present, _queues[patientClass].First);
    }

    /// <summary>The last step of preemption: those who have lost their bed keep the rest of their stay and of their patience.</summary>
    public void TakeBackBeds(double now)
    {
        foreach (var queue in _queues)
        {
            for (var slot = queue.FirstWaiting; slot != ClassQueue.Nobody && _patients[slot].InBed; slot = _patients[slot].Later)
            {
                ref var patient = ref _patients[slot];
                patient.InBed = false;
                patient.WaitingSinceHours = now;
                patient.StayHours = Math.Max(0, patient.StayHours - (queue.SlowdownClock?.ClockTimeAt(now) ?? now));
                queue.SlowdownClock?.Remove(slot);
                queue.Tally.Change(now, waiting: +1, inBed: -1);
                Agenda.Set(slot, now + Math.Max(0, patient.PatienceHours));
            }
        }
    }

    /// <summary>To be called after any change, since a head count sets the speed of its class's stays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RebookSlowedStays(double now)
    {
        if (!_hasSlowdownClocks)
            return;

        foreach (var queue in _queues)
            queue.SlowdownClock?.ScheduleNextDischarge(now, queue.Tally.Present);
    }

    /// <summary>Tells the tallies of those who still wait as a run ends.</summary>
    public void TallyThoseStillWaiting(double now)
    {
        foreach (var queue in _queues)
        {
            for (var slot = queue.FirstWaiting; slot != ClassQueue.Nobody; slot = _patients[slot].Later)
                queue.Tally.StillWaits(_patients[slot].WaitedHoursAt(now));
        }
    }

    private static double SlowedStayHours(ClassQueue queue, in SimulatedPatient patient) => queue.Class.Slowdown switch
    {
        Slowdown.ByWait wait =>
            queue.Class.Stay!.Lengthen(patient.StayHours, wait.HoursPerHourWaited * Math.Min(patient.WaitedHours, wait.UpToHours)),
        Slowdown.ByThreshold crowd when queue.Tally.Present > crowd.Above => patient.StayHours * crowd.Factor,
        _ => patient.StayHours,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Enter(in SimulatedArrival arrival, double now)
    {
        var queue = _queues[arrival.Class];
        var slot = _patients.TakeFreeSlot();
        ref var patient = ref _patients[slot];
        patient.Number = _nextNumber++;
        patient.Class = arrival.Class;
        patient.InBed = false;
        patient.Seen = false;
        patient.ArrivedHours = arrival.Hours;
        patient.WaitingSinceHours = now;
        patient.WaitedHours = now - arrival.Hours;
        patient.StayHours = arrival.StayHours;
        patient.PatienceHours = arrival.PatienceHours;
        patient.DischargeTimeOfDay = arrival.DischargeTimeOfDay;

        queue.Tally.Change(now, waiting: +1, inBed: 0);
        _observer?.Arrived(patient.Number, arrival);
        return slot;
    }

    private void RecordNeedsOfNext(StatedNeeds needs)
    {
        _observer?.NeedsDrawn(_nextNumber, needs);
        if (Rooms is null)
            return;

        Rooms.Enter(NextSlot, needs);
        Overflowed |= _queues.Sum(queue => queue.InLine) >= SimulatedRooms.MaxWaiting;
    }

    private void StartTriage(int slot, ClassQueue queue, double until)
    {
        _patients[slot].InTriage = true;
        queue.InTriage++;
        Agenda.Set(slot, until);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void JoinLine(int slot)
    {
        var patientClass = _patients[slot].Class;
        var queue = _queues[patientClass];
        SetLine(patientClass, queue.InLine, queue.FirstWaiting == ClassQueue.Nobody ? slot : queue.FirstWaiting);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetLine(int patientClass, int waiting, int firstWaiting)
    {
        _queues[patientClass].FirstWaiting = firstWaiting;
        Occupancy.SetWaiting(patientClass, waiting, firstWaiting == ClassQueue.Nobody ? 0 : _patients[firstWaiting].ArrivedHours);
    }

    private void PutInBed(int slot, int area, double now)
    {
        ref var patient = ref _patients[slot];
        var queue = _queues[patient.Class];
        patient.Area = area;
        Occupancy.Add(patient.Class, area, +1);

        // In a preemptive unit, they may only be keeping the bed that they had.
        if (patient.InBed)
            return;

        var waitedHours = now - patient.WaitingSinceHours;
        patient.WaitedHours += waitedHours;
        patient.PatienceHours -= waitedHours;
        patient.InBed = true;
        if (!patient.Seen)
            SeeForTheFirstTime(ref patient, queue, now);

        queue.Tally.Change(now, waiting: -1, inBed: +1);
        BookDischarge(slot, ref patient, queue, now);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SeeForTheFirstTime(ref SimulatedPatient patient, ClassQueue queue, double now)
    {
        patient.Seen = true;
        if (queue.Class.Slowdown is not null)
            patient.StayHours = SlowedStayHours(queue, patient);

        if (patient.DischargeTimeOfDay is { } timeOfDay)
        {
            var localHours = _startHourOfWeek + now;
            patient.StayHours = DischargeHours.EndOfStay(localHours, patient.StayHours, timeOfDay) - localHours;
        }

        if (!_preemptive)
            queue.Tally.Seen(patient.WaitedHours);

        if (Occupancy.OverflowAreasOf(patient.Class).Has(patient.Area))
            queue.Tally.PlacedInOverflow();

        _observer?.Admitted(patient.Number, now, patient.Area);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void BookDischarge(int slot, ref SimulatedPatient patient, ClassQueue queue, double now)
    {
        if (queue.SlowdownClock is { } clock)
        {
            patient.StayHours += clock.ClockTimeAt(now);
            clock.Add(slot, patient.StayHours);
        }
        else
        {
            patient.StayHours += now;
            Agenda.Set(slot, patient.StayHours);
        }
    }
}

using System.Runtime.CompilerServices;
using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Training.Simulation;

/// <summary>One run of a unit, event by event. Who gets a bed is left to the guardrails and policies that the live engine uses.</summary>
internal sealed class UnitSimulation
{
    private readonly EventQueue _calendar = new();
    private readonly PatientSlots _patients = new();
    private readonly SimulatedArrival[] _coming = new SimulatedArrival[256];
    private readonly ClassQueue[] _lines;
    private readonly Occupancy _occupancy;
    private readonly PriorityGuard _guard;
    private readonly ShiftClock _shifts;
    private readonly SimulationStart _opening;
    private readonly bool _preemptive;
    private readonly bool _crowded;
    private int _nextComing;
    private int _comingCount;
    private long _numbered;
    private double _now;
    private string? _fault;

    public UnitSimulation(Unit unit, IPriorityPolicy priority, IStaffingPolicy staffing, SimulationStart opening)
    {
        (_opening, _preemptive) = (opening, unit.Preemptive);
        _lines = [.. unit.Classes.Select(c => new ClassQueue(c, _calendar))];
        _crowded = _lines.Any(line => line.Crowd is not null);
        _occupancy = new Occupancy(unit);
        _guard = new PriorityGuard(_occupancy, priority);
        _shifts = new ShiftClock(_occupancy, staffing, opening.HourOfWeek);
        opening.Adjust?.Invoke(_occupancy);

        foreach (var (who, area) in opening.Residents.OrderBy(resident => (resident.Area == Area.None, resident.Who.Hours)))
        {
            var (line, slot) = (_lines[who.Class], Enter(who));
            if (area == Area.None)
                Queue(line, slot);
            else
                Bed(line, slot, area, counted: false);
        }

        if (_shifts.NextHours == 0)
            _shifts.StartNext();
        Decide();
        Book();
    }

    public Occupancy Occupancy => _occupancy;

    public bool Overflowed { get; private set; }

    /// <summary>Runs a warm-up, and then the hours that are measured.</summary>
    public RunResult Measure(double warmupHours, double hours)
    {
        if (warmupHours > 0)
            RunUntil(warmupHours);

        // A queue that overflowed in the warm-up is all that there is to report.
        var from = Overflowed ? 0 : _now;
        if (from > 0)
            Array.ForEach(_lines, line => line.Tally.Restart(_now));
        RunUntil(from + (hours / 2));
        var firstHalf = Array.ConvertAll(_lines, line => line.Tally.WaitingHours);
        RunUntil(from + hours);

        foreach (var line in _lines)
        {
            for (var slot = line.FirstWaiting; slot != ClassQueue.Nobody; slot = _patients[slot].Later)
                line.Tally.StillWaits(_patients[slot].WaitedHours + _now - _patients[slot].WaitingSince);
        }

        return new RunResult(
            [.. _lines.Select((line, c) => line.Tally.Read(_now - from, firstHalf[c]))],
            _shifts.MovesPerShift,
            _fault ?? _shifts.Fault,
            Overflowed);
    }

    public void RunUntil(double hours)
    {
        while (!Overflowed && _now < hours)
        {
            var shift = _shifts.NextHours;
            PlayUntil(Math.Min(hours, shift));
            if (_now == shift)
            {
                _shifts.StartNext();
                Decide();
                Book();
            }
        }

        Array.ForEach(_lines, line => line.Tally.Change(_now, 0, 0));
    }

    // At one instant, departures come first.
    private void PlayUntil(double end)
    {
        while (!Overflowed)
        {
            if (_nextComing == _comingCount)
                Refill();

            ref readonly var next = ref _coming[_nextComing];
            var due = _calendar.Earliest;
            var hours = double.MinNative(due, next.Hours);
            if (hours >= end)
            {
                _now = end;
                return;
            }

            _now = double.MaxNative(_now, hours);
            if (due <= next.Hours)
            {
                Depart(_calendar.EarliestSlot);
            }
            else
            {
                _nextComing++;
                Arrive(next);
            }

            if (_crowded)
                Book();
        }
    }

    private void Refill()
    {
        (_nextComing, _comingCount) = (0, _opening.Arrivals.Fill(_coming));
        if (_comingCount == 0)
            _coming[_comingCount++] = new SimulatedArrival(double.PositiveInfinity, 0, 0, 0);
    }

    private void Arrive(in SimulatedArrival who)
    {
        var line = _lines[who.Class];
        line.Tally.Came();
        if (line.Tally.Present >= line.Limit || (Overflowed = _patients.IsFull))
        {
            line.Tally.Blocked();
            _numbered++;
            return;
        }

        // With nobody else waiting there is no choice to make, and behind others of the class there is no new one.
        var slot = Enter(who);
        if (_occupancy.WaitingClasses.IsEmpty && _occupancy.AreaWithRoom(who.Class) is >= 0 and var area)
        {
            Bed(line, slot, area, counted: true);
            return;
        }

        Queue(line, slot);
        if (_preemptive || (line.FirstWaiting == slot && !_occupancy.WaitingClasses.IsSingle))
            Decide();
    }

    private void Depart(int slot)
    {
        ref var patient = ref _patients[slot];
        var line = _lines[patient.Class];
        _calendar.Clear(slot);
        _opening.Observer?.Departed(patient.Number, _now, leftUnseen: !patient.InBed);
        if (patient.InBed)
        {
            line.Crowd?.Remove(slot);
            line.Tally.Change(_now, 0, -1);
            _occupancy.Add(patient.Class, patient.Area, -1);
            if (_preemptive)
                line.Tally.Seen(patient.WaitedHours);
        }
        else
        {
            line.Tally.Change(_now, -1, 0);
            line.Tally.Left(patient.WaitedHours + _now - patient.WaitingSince);
            SetWaiting(line, patient.Class, line.Tally.Waiting, line.FirstWaiting == slot ? patient.Later : line.FirstWaiting);
        }

        _patients.Leave(line, slot);
        if (!_occupancy.WaitingClasses.IsEmpty)
            Decide();
    }

    private void Decide()
    {
        if (_preemptive)
        {
            _occupancy.Vacate();
            for (var c = 0; c < _lines.Length; c++)
                SetWaiting(_lines[c], c, _lines[c].Tally.Present, _lines[c].First);
        }

        // Only a choice between classes looks at the clock or at chance.
        if (!_occupancy.WaitingClasses.IsSingle)
        {
            _occupancy.NowHours = _now;
            _occupancy.HourOfWeek = (int)((long)(_opening.HourOfWeek + _now) % HourlyProfile.Week);
            _occupancy.Chance = _opening.Chance.NextDouble();
        }

        while (!_occupancy.WaitingClasses.IsEmpty && _guard.Next(out var c, out var area))
        {
            var line = _lines[c];
            var slot = line.FirstWaiting;
            SetWaiting(line, c, _occupancy.Waiting[c] - 1, _patients[slot].Later);
            Bed(line, slot, area, counted: true);
        }

        if (_preemptive)
            Preempt();
        if (_guard.Fault is { } fault)
        {
            _fault = fault;
            _guard.Forgive();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Enter(in SimulatedArrival who)
    {
        var line = _lines[who.Class];
        var slot = _patients.Join(line);
        ref var patient = ref _patients[slot];
        (patient.Number, patient.Class, patient.InBed, patient.Seen) = (_numbered++, who.Class, false, false);
        (patient.ArrivedHours, patient.WaitingSince, patient.WaitedHours) = (who.Hours, _now, _now - who.Hours);
        (patient.Stay, patient.PatienceHours) = (who.StayHours, who.PatienceHours);
        line.Tally.Change(_now, +1, 0);
        _opening.Observer?.Came(patient.Number, who);
        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Queue(ClassQueue line, int slot)
    {
        ref var patient = ref _patients[slot];
        SetWaiting(line, patient.Class, line.Tally.Waiting, line.FirstWaiting == ClassQueue.Nobody ? slot : line.FirstWaiting);
        if (patient.PatienceHours < double.MaxValue)
            _calendar.Set(slot, _now + patient.PatienceHours);
    }

    private void Bed(ClassQueue line, int slot, int area, bool counted)
    {
        ref var patient = ref _patients[slot];
        _occupancy.Add(patient.Class, patient.Area = area, +1);
        if (patient.InBed)
            return;

        var spell = _now - patient.WaitingSince;
        (patient.WaitedHours, patient.PatienceHours) = (patient.WaitedHours + spell, patient.PatienceHours - spell);
        if (counted && !patient.Seen)
        {
            if (line.Class.Slowdown is { } slowdown)
                patient.Stay = Slowed(line, slowdown, patient);
            if (!_preemptive)
                line.Tally.Seen(patient.WaitedHours);
            _opening.Observer?.Admitted(patient.Number, _now, area);
        }

        (patient.InBed, patient.Seen) = (true, true);
        line.Tally.Change(_now, -1, +1);
        if (line.Crowd is { } crowd)
            crowd.Add(slot, patient.Stay += crowd.Read(_now));
        else
            _calendar.Set(slot, patient.Stay += _now);
    }

    private static double Slowed(ClassQueue line, Slowdown slowdown, in SimulatedPatient patient) => slowdown switch
    {
        Slowdown.ByWait wait =>
            line.Class.Stay!.Lengthen(patient.Stay, wait.HoursPerHourWaited * Math.Min(patient.WaitedHours, wait.UpToHours)),
        Slowdown.ByThreshold crowd when line.Tally.Present > crowd.Above => patient.Stay * crowd.Factor,
        _ => patient.Stay,
    };

    /// <summary>Those who were in a bed and have not been given one again keep the rest of their stay and of their patience.</summary>
    private void Preempt()
    {
        foreach (var line in _lines)
        {
            for (var slot = line.FirstWaiting; slot != ClassQueue.Nobody && _patients[slot].InBed; slot = _patients[slot].Later)
            {
                ref var patient = ref _patients[slot];
                (patient.InBed, patient.WaitingSince) = (false, _now);
                patient.Stay = Math.Max(0, patient.Stay - (line.Crowd?.Read(_now) ?? _now));
                line.Crowd?.Remove(slot);
                line.Tally.Change(_now, +1, -1);
                _calendar.Set(slot, _now + Math.Max(0, patient.PatienceHours));
            }
        }
    }

    private void Book()
    {
        foreach (var line in _lines)
            line.Crowd?.Book(_now, line.Tally.Present);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetWaiting(ClassQueue line, int patientClass, int count, int first) =>
        _occupancy.SetWaiting(patientClass, count, (line.FirstWaiting = first) == ClassQueue.Nobody ? _now : _patients[first].ArrivedHours);
}

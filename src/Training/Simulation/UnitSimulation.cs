using System.Runtime.CompilerServices;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;

namespace Hospital.Training.Simulation;

/// <summary>One run of a unit, event by event. Who gets a bed is left to the planner that the live engine asks.</summary>
internal sealed class UnitSimulation
{
    private readonly SimulatedUnit _unit;
    private readonly AdmissionPlanner _planner;
    private readonly PreemptionPlans? _knownPlans;
    private readonly ShiftClock _shifts;

    // Null where beds never open or close, so that such a unit pays nothing for it.
    private readonly BedClock? _beds;
    private readonly ArrivalBuffer _arrivals;
    private readonly SimulationStart _start;
    private readonly Func<long, double, bool>? _startsBoarding;
    private readonly bool _preemptive;
    private double _now;
    private double _lookAgainHours = double.PositiveInfinity;
    private double _bedChangeHours = double.PositiveInfinity;
    private bool _bedsAreHeld;
    private string? _fault;

    public UnitSimulation(Unit unit, IPriorityPolicy priority, IStaffingPolicy staffing, SimulationStart start)
    {
        _start = start;
        _startsBoarding = start.StartsBoarding;
        _preemptive = unit.Preemptive;
        _unit = new SimulatedUnit(unit, start);
        _planner = new AdmissionPlanner(unit, priority);
        _knownPlans = PreemptionPlans.For(unit, priority);
        _arrivals = new ArrivalBuffer(start.Arrivals);
        _shifts = new ShiftClock(Occupancy, staffing, start);
        if (start.Limits is { } limits)
            Occupancy.CopyLimitsFrom(limits);

        var thoseInBedsFirst = start.InitialPatients.OrderBy(initial => initial.Area == Area.None).ThenBy(initial => initial.Arrival.Hours);
        foreach (var patient in thoseInBedsFirst)
            _unit.AddInitialPatient(patient);

        if (unit.BedsVary || start.StaffedBeds is not null || start.UnreadyBeds.Count + start.ClosedBeds.Count > 0)
        {
            _beds = new BedClock(_unit, start.StaffedBeds ?? StaffedBedSchedule.Of(Occupancy, start.HourOfWeek), start.Observer);
            _beds.Withhold(start.UnreadyBeds, start.ClosedBeds);
            ChangeBeds();
        }

        if (_shifts.NextHours == 0)
            _shifts.StartNext();

        GiveOutBeds();
        _unit.RebookSlowedStays(_now);
    }

    public Occupancy Occupancy => _unit.Occupancy;

    public SimulatedUnit Patients => _unit;

    /// <summary>When anything but an arrival is next due.</summary>
    public double NextHours =>
        double.MinNative(double.MinNative(_unit.Agenda.Earliest, _shifts.NextHours), double.MinNative(_lookAgainHours, _bedChangeHours));

    /// <summary>The queue outgrew the simulator, and the run has ended.</summary>
    public bool Overflowed => _unit.Overflowed;

    /// <summary>All who wait, in triage or in line.</summary>
    public int Waiting => _unit.Tallies.Sum(tally => tally.Waiting);

    private bool SomebodyWaits => !Occupancy.WaitingClasses.IsEmpty;

    /// <summary>Runs a warm-up, and then the hours that are measured.</summary>
    public RunResult Measure(double warmupHours, double hours)
    {
        var from = WarmUp(warmupHours);
        RunUntil(from + (hours / 2));
        var firstHalfWaitingHours = WaitingHours();
        RunUntil(from + hours);
        return Result(from, firstHalfWaitingHours);
    }

    /// <summary>By class, since measuring began.</summary>
    public double[] WaitingHours() => [.. _unit.Tallies.Select(tally => tally.WaitingHours)];

    /// <summary>Ends the run.</summary>
    public RunResult Result(double fromHours, double[] firstHalfWaitingHours)
    {
        _unit.TallyThoseStillWaiting(_now);
        var classes = _unit.Tallies.Zip(firstHalfWaitingHours, (tally, firstHalf) => tally.ToClassRun(_now - fromHours, firstHalf));
        return new RunResult([.. classes], _shifts.MovesPerShift, _fault ?? _shifts.Fault, Overflowed)
        {
            BlockedBeds = _unit.Rooms?.BlockedBedHoursAt(_now) / (_now - fromHours),
        };
    }

    public void RunUntil(double hours)
    {
        while (!Overflowed && _now < hours)
        {
            var shiftStart = _shifts.NextHours;
            PlayUntil(Math.Min(hours, shiftStart));
            if (_now == shiftStart)
                StartShift();
        }

        TallyUntil(_now);
    }

    /// <summary>Counts the time up to an hour before which nothing is due.</summary>
    public void TallyUntil(double hours)
    {
        _now = hours;
        foreach (var tally in _unit.Tallies)
            tally.Change(_now, waiting: 0, inBed: 0);
    }

    public void RestartTallies()
    {
        foreach (var tally in _unit.Tallies)
            tally.Restart(_now);

        _unit.Rooms?.RestartTally(_now);
    }

    /// <summary>Plays what is due at <see cref="NextHours"/>, for a caller that keeps the clock of several units.</summary>
    public void PlayNext(double now)
    {
        var due = NextHours;
        _now = now;
        if (_shifts.NextHours == due)
            StartShift();
        else if (_unit.Agenda.Earliest == due)
            MoveOn(_unit.Agenda.EarliestSlot);
        else
            LookAgain();

        _unit.RebookSlowedStays(_now);
    }

    /// <summary>Takes a patient who is not among the run's own arrivals. Nothing may be due before they come.</summary>
    public void Receive(in SimulatedArrival arrival)
    {
        _now = arrival.Hours;
        Arrive(arrival);
        _unit.RebookSlowedStays(_now);
    }

    /// <summary>A boarder leaves their bed.</summary>
    public void Release(int slot, double now)
    {
        _now = now;
        Depart(slot);
        _unit.RebookSlowedStays(_now);
    }

    /// <summary>A boarder hands their bed straight to a patient who waits.</summary>
    public void Swap(int leavingSlot, int arrivingSlot, double now)
    {
        _now = now;
        var placement = _unit.PlacementOf(leavingSlot);
        _unit.Depart(leavingSlot, _now);
        _unit.AdmitOutOfTurn(arrivingSlot, placement, _now);
        GiveOutBeds();
        _unit.RebookSlowedStays(_now);
    }

    private void StartShift()
    {
        _shifts.StartNext();
        _knownPlans?.Forget();
        GiveOutBeds();
        _unit.RebookSlowedStays(_now);
    }

    /// <returns>When measuring starts.</returns>
    private double WarmUp(double hours)
    {
        RunUntil(hours);

        // A queue that overflowed in the warm-up is all that there is to report.
        if (Overflowed || _now == 0)
            return 0;

        RestartTallies();
        return _now;
    }

    // At one instant, departures come first.
    private void PlayUntil(double end)
    {
        while (!Overflowed)
        {
            ref readonly var arrival = ref _arrivals.Peek();
            var agendaHours = _unit.Agenda.Earliest;
            var patientHours = double.MinNative(agendaHours, arrival.Hours);
            var clockHours = double.MinNative(_lookAgainHours, _bedChangeHours);
            var nextHours = double.MinNative(patientHours, clockHours);
            if (nextHours >= end)
            {
                _now = end;
                return;
            }

            _now = double.MaxNative(_now, nextHours);
            if (clockHours < patientHours)
                LookAgain();
            else if (agendaHours <= arrival.Hours)
                MoveOn(_unit.Agenda.EarliestSlot);
            else
                ArriveNext(arrival);

            _unit.RebookSlowedStays(_now);
        }
    }

    private void LookAgain()
    {
        if (_bedChangeHours <= _now)
            ChangeBeds();

        GiveOutBeds();
    }

    private void ChangeBeds()
    {
        _beds!.AdvanceTo(_now);
        _bedChangeHours = _beds.NextHours;
    }

    /// <summary>The end of a patient's triage, stay or patience.</summary>
    private void MoveOn(int slot)
    {
        ref readonly var patient = ref _unit.PatientIn(slot);
        if (patient.InTriage)
            EndTriage(slot);
        else if (_startsBoarding is not null && patient.InBed && _startsBoarding(patient.Number, _now))
            _unit.StartBoarding(slot);
        else
            Depart(slot);
    }

    private void EndTriage(int slot)
    {
        _unit.EndTriage(slot, _now);
        GiveOutFreeBeds();
        _unit.StartPatience(slot, _now);
    }

    private void Depart(int slot)
    {
        ref readonly var patient = ref _unit.PatientIn(slot);
        var vacatedArea = patient.InBed ? patient.Area : Area.None;
        var vacatedBed = _unit.BedOf(slot);
        _unit.Depart(slot, _now);
        if (_beds is not null && vacatedArea != Area.None)
        {
            _beds.Vacated(vacatedArea, vacatedBed, _now);
            _bedChangeHours = _beds.NextHours;
        }

        if (SomebodyWaits)
            GiveOutBeds();
    }

    private void ArriveNext(in SimulatedArrival arrival)
    {
        _arrivals.Advance();
        Arrive(arrival);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Arrive(in SimulatedArrival arrival)
    {
        var waitingBefore = Occupancy.WaitingClasses;
        var slot = _unit.Arrive(arrival, _now);
        if (slot == ClassQueue.Nobody)
            return;

        if (MayChangeWhoGetsAFreeBed(arrival.Class, waitingBefore))
            GiveOutFreeBeds();

        _unit.StartPatience(slot, _now);
        if (_preemptive && SomebodyWaits)
            GiveOutBeds();
    }

    private bool MayChangeWhoGetsAFreeBed(int arrivingClass, IndexSet waitingBefore)
    {
        // A preemptive unit gives out all of its beds again, unless it has room for everybody.
        if (_preemptive)
            return waitingBefore.IsEmpty;

        // Those of the class who came before found no room, unless the policy is keeping it from them, or it did not suit them.
        return !waitingBefore.Has(arrivingClass) || _bedsAreHeld || _unit.Rooms is not null;
    }

    /// <summary>The free beds; or in a preemptive unit, all of them.</summary>
    private void GiveOutBeds()
    {
        if (_preemptive)
            GiveOutAllBeds();
        else
            GiveOutFreeBeds();
    }

    private void GiveOutAllBeds()
    {
        _unit.OfferAllBedsAgain();
        if (_knownPlans?.Find(Occupancy) is { } known)
        {
            foreach (var (patientClass, area) in known)
                _unit.Admit(_unit.FirstInLine(patientClass), area, _now);
        }
        else
        {
            GiveOutFreeBeds(remembering: _knownPlans);
        }

        _unit.TakeBackBeds(_now);
    }

    private void GiveOutFreeBeds(PreemptionPlans? remembering = null)
    {
        _lookAgainHours = double.PositiveInfinity;
        _bedsAreHeld = false;
        if (Occupancy.UnitFreeBeds <= 0 || !SomebodyWaits)
            return;

        var plan = _planner.PlanAdmissions(_unit, TimeForPlan());
        remembering?.Remember(Occupancy, plan);
        _lookAgainHours = plan.LookAgainHours;
        _bedsAreHeld = !plan.HeldAreas.IsEmpty;
        if (plan.Fault is not null)
            _fault = plan.Fault;

        if (_unit.Rooms is { } rooms)
        {
            AdmitFirstAndPlanAgain(plan, rooms);
            return;
        }

        foreach (ref readonly var admission in plan.Entries)
            _unit.Admit(admission.Patient, admission.Placement.Area, _now);
    }

    /// <summary>As the live engine does, since an admission may change which room is kept for somebody.</summary>
    private void AdmitFirstAndPlanAgain(AdmissionPlan plan, SimulatedRooms rooms)
    {
        rooms.Advise(plan.Entries);
        if (plan.Count == 0)
            return;

        var first = plan.Entries[0];
        _unit.AdmitOutOfTurn(first.Patient, first.Placement, _now);
        GiveOutFreeBeds();
        rooms.Advise([]);
    }

    private PlanningTime TimeForPlan()
    {
        var chance = _planner.AsksPolicy(Occupancy) ? _start.Chance.NextDouble() : 0;
        return new PlanningTime(_now, _start.HourOfWeekAfter(_now), chance);
    }
}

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
    private readonly ShiftClock _shifts;
    private readonly ArrivalBuffer _arrivals;
    private readonly SimulationStart _start;
    private readonly bool _preemptive;
    private double _now;
    private double _lookAgainHours = double.PositiveInfinity;
    private bool _bedsAreHeld;
    private string? _fault;

    public UnitSimulation(Unit unit, IPriorityPolicy priority, IStaffingPolicy staffing, SimulationStart start)
    {
        _start = start;
        _preemptive = unit.Preemptive;
        _unit = new SimulatedUnit(unit, start.Observer);
        _planner = new AdmissionPlanner(unit, priority);
        _arrivals = new ArrivalBuffer(start.Arrivals);
        _shifts = new ShiftClock(Occupancy, staffing, start.HourOfWeek);
        if (start.Limits is { } limits)
            Occupancy.CopyLimitsFrom(limits);

        var thoseInBedsFirst = start.InitialPatients.OrderBy(initial => initial.Area == Area.None).ThenBy(initial => initial.Arrival.Hours);
        foreach (var patient in thoseInBedsFirst)
            _unit.AddInitialPatient(patient);

        if (_shifts.NextHours == 0)
            _shifts.StartNext();

        GiveOutBeds();
        _unit.RebookSlowedStays(_now);
    }

    public Occupancy Occupancy => _unit.Occupancy;

    /// <summary>The queue outgrew the simulator, and the run has ended.</summary>
    public bool Overflowed => _unit.Overflowed;

    private bool SomebodyWaits => !Occupancy.WaitingClasses.IsEmpty;

    /// <summary>Runs a warm-up, and then the hours that are measured.</summary>
    public RunResult Measure(double warmupHours, double hours)
    {
        var from = WarmUp(warmupHours);
        RunUntil(from + (hours / 2));
        double[] firstHalfWaitingHours = [.. _unit.Tallies.Select(tally => tally.WaitingHours)];
        RunUntil(from + hours);
        _unit.TallyThoseStillWaiting(_now);

        var classes = _unit.Tallies.Zip(firstHalfWaitingHours, (tally, firstHalf) => tally.ToClassRun(_now - from, firstHalf));
        return new RunResult([.. classes], _shifts.MovesPerShift, _fault ?? _shifts.Fault, Overflowed);
    }

    public void RunUntil(double hours)
    {
        while (!Overflowed && _now < hours)
        {
            var shiftStart = _shifts.NextHours;
            PlayUntil(Math.Min(hours, shiftStart));
            if (_now == shiftStart)
            {
                _shifts.StartNext();
                GiveOutBeds();
                _unit.RebookSlowedStays(_now);
            }
        }

        foreach (var tally in _unit.Tallies)
            tally.Change(_now, waiting: 0, inBed: 0);
    }

    /// <returns>When measuring starts.</returns>
    private double WarmUp(double hours)
    {
        RunUntil(hours);

        // A queue that overflowed in the warm-up is all that there is to report.
        if (Overflowed || _now == 0)
            return 0;

        foreach (var tally in _unit.Tallies)
            tally.Restart(_now);

        return _now;
    }

    // At one instant, departures come first.
    private void PlayUntil(double end)
    {
        while (!Overflowed)
        {
            ref readonly var arrival = ref _arrivals.Peek();
            var departureHours = _unit.Departures.Earliest;
            var eventHours = double.MinNative(departureHours, arrival.Hours);
            var nextHours = double.MinNative(eventHours, _lookAgainHours);
            if (nextHours >= end)
            {
                _now = end;
                return;
            }

            _now = double.MaxNative(_now, nextHours);
            if (_lookAgainHours < eventHours)
                GiveOutBeds();
            else if (departureHours <= arrival.Hours)
                Depart();
            else
                Arrive(arrival);

            _unit.RebookSlowedStays(_now);
        }
    }

    private void Depart()
    {
        _unit.Depart(_unit.Departures.EarliestSlot, _now);
        if (SomebodyWaits)
            GiveOutBeds();
    }

    private void Arrive(in SimulatedArrival arrival)
    {
        _arrivals.Advance();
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

        // Those of the class who came before found no room, unless the policy is keeping it from them.
        return !waitingBefore.Has(arrivingClass) || _bedsAreHeld;
    }

    /// <summary>The free beds; or in a preemptive unit, all of them.</summary>
    private void GiveOutBeds()
    {
        if (_preemptive)
            _unit.OfferAllBedsAgain();

        GiveOutFreeBeds();
        if (_preemptive)
            _unit.TakeBackBeds(_now);
    }

    private void GiveOutFreeBeds()
    {
        _lookAgainHours = double.PositiveInfinity;
        _bedsAreHeld = false;
        if (Occupancy.UnitFreeBeds <= 0 || !SomebodyWaits)
            return;

        var plan = _planner.PlanAdmissions(_unit, TimeForPlan());
        foreach (ref readonly var admission in plan.Entries)
            _unit.Admit(admission.Patient, admission.Placement.Area, _now);

        _lookAgainHours = plan.LookAgainHours;
        _bedsAreHeld = !plan.HeldAreas.IsEmpty;
        if (plan.Fault is not null)
            _fault = plan.Fault;
    }

    private PlanningTime TimeForPlan()
    {
        var hourOfWeek = (int)((long)(_start.HourOfWeek + _now) % HourlyProfile.HoursPerWeek);
        var chance = _planner.AsksPolicy(Occupancy) ? _start.Chance.NextDouble() : 0;
        return new PlanningTime(_now, hourOfWeek, chance);
    }
}

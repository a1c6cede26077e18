using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Sites;
using Hospital.Training.Practice;
using Hospital.Training.Simulation;

namespace Hospital.Training.Counterfactuals;

/// <summary>
/// One replay on history's own <see cref="Openings"/>. Each earns its area the work that it really took on, and the planner spends that
/// on whom it chooses. So it needs to know neither the beds nor the doctors.
/// </summary>
internal sealed class OpeningsRun
{
    private readonly Openings _openings;
    private readonly SimulationStart _start;
    private readonly SimulatedUnit _unit;
    private readonly AdmissionPlanner _planner;
    private readonly ArrivalBuffer _arrivals;
    private readonly IndexSet _neverInDebt;

    private readonly OpeningAccount[] _accounts;

    // The areas that last stopped admitting for want of a patient, and not of credit.
    private IndexSet _idleAreas;
    private double _now;
    private string? _fault;

    /// <param name="openings">The history's.</param>
    /// <param name="pools">The unit whose areas they are.</param>
    /// <param name="policy">The order, and the classes whose guardrails it runs under.</param>
    /// <param name="start">The patients.</param>
    public OpeningsRun(Openings openings, Unit pools, CandidatePolicy policy, SimulationStart start)
    {
        var unit = ReplayedPatients.ForRealStays(pools, policy);
        _openings = openings;
        _start = start;
        _unit = new SimulatedUnit(unit, start);
        _planner = new AdmissionPlanner(unit, policy.Priority);
        _arrivals = new ArrivalBuffer(start.Arrivals);
        _neverInDebt = IndexSet.Where(pools.Classes, patients => patients.Protected);
        _accounts = [.. unit.Areas.Select((_, area) => new OpeningAccount(openings.SettlingHours(area)))];
    }

    public ReplayEnd Run(double hours)
    {
        foreach (var opening in _openings.InOrder)
        {
            PlayUntil(opening.Hours);
            Use(opening);
        }

        PlayUntil(hours);
        return new ReplayEnd(_fault, _unit.Overflowed);
    }

    private void PlayUntil(double end)
    {
        while (true)
        {
            ref readonly var arrival = ref _arrivals.Peek();
            var agendaHours = _unit.Agenda.Earliest;
            var nextHours = Math.Min(agendaHours, arrival.Hours);
            _now = Math.Max(_now, Math.Min(nextHours, end));
            if (nextHours >= end)
                return;

            if (agendaHours <= arrival.Hours)
            {
                MoveOn(_unit.Agenda.EarliestSlot);
                continue;
            }

            _arrivals.Advance();
            JoinedLine(_unit.Arrive(arrival, _now));
        }
    }

    private void MoveOn(int slot)
    {
        if (!_unit.PatientIn(slot).InTriage)
        {
            _unit.Depart(slot, _now);
            return;
        }

        _unit.EndTriage(slot, _now);
        JoinedLine(slot);
    }

    private void JoinedLine(int slot)
    {
        if (slot == ClassQueue.Nobody)
            return;

        foreach (var area in _idleAreas & _unit.Occupancy.AllAreasOf(_unit.PatientIn(slot).Class))
            Spend(area, admittedRegardless: IndexSet.Empty);

        _unit.StartPatience(slot, _now);
    }

    private void Use(Opening opening)
    {
        if (opening.Class is { } realClass)
            _accounts[opening.Area].Earn(_openings.ExtraWork(opening.Area, realClass), _now);

        // A debt stands for stays that end later. It holds up the queue behind a protected patient, and not them.
        Spend(opening.Area, admittedRegardless: opening.NobodyWaited ? _unit.Occupancy.WaitingClasses : _neverInDebt);

        // With room to spare, neither saved nor borrowed time matters any longer.
        if (opening.NobodyWaited)
        {
            _accounts[opening.Area].Lapse(_now);
            _idleAreas = _idleAreas.Without(opening.Area);
        }
    }

    /// <param name="area">Admits while its account covers a patient.</param>
    /// <param name="admittedRegardless">The first patient needs no credit if they are of one of these classes.</param>
    private void Spend(int area, IndexSet admittedRegardless)
    {
        _idleAreas = _idleAreas.Without(area);
        while (NextFor(area) is { } next)
        {
            if (!_accounts[area].CoversAPatient(_now) && !admittedRegardless.Has(next.Class))
                return;

            _accounts[area].Spend(_openings.ExtraWork(area, next.Class), _now);
            _unit.Admit(next.Patient, area, _now);
            admittedRegardless = IndexSet.Empty;
        }

        _idleAreas = _idleAreas.With(area);
    }

    /// <summary>Whom the planner would give one free bed in an area.</summary>
    private QueueEntry? NextFor(int area)
    {
        if (_unit.Occupancy.WaitingClasses.IsEmpty)
            return null;

        _unit.Occupancy.LeaveOneBedFreeIn(area);
        var plan = _planner.PlanAdmissions(_unit, new PlanningTime(_now, _start.HourOfWeekAfter(_now), _start.Chance.NextDouble()));
        _fault ??= plan.Fault;
        return plan.Count == 0 ? null : plan.Entries[0];
    }
}

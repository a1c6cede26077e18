using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Planning;

/// <summary>How much of a queue a plan covers.</summary>
/// <param name="Listed">So many are ranked whether or not they can be admitted. After them, only those who can be.</param>
/// <param name="Admitted">The most to admit.</param>
internal readonly record struct PlanLimits(int Listed, int Admitted);

/// <summary>Walks down a unit's queue: whose turn is it, where is there room for them, and which of those places do they get?</summary>
/// <remarks>A class's patients have their turns in order of arrival, which is the guardrail that the longest wait goes first.</remarks>
internal sealed class QueuePass(Unit unit, ClassOrder order, PriorityFallback policy, AdmissionPlan plan)
{
    private readonly PlanDraft _draft = new(unit);
    private PlanLimits _limits;
    private ProtectedReserve _reserve;
    private int _admitted;

    // The classes that still have a patient to rank; and those of them whom the policy has told to wait.
    private IndexSet _unranked;
    private IndexSet _heldBack;

    private bool ListsThoseWhoWait => plan.Count < _limits.Listed;

    /// <summary>Fills the plan afresh.</summary>
    public void Run(IUnitState state, in PlanningTime time, PlanLimits limits)
    {
        Start(state, limits);
        while (_admitted < limits.Admitted && !_unranked.IsEmpty)
            TakeTurn(order.First(_unranked, _draft.Occupancy, time), time);
    }

    private void Start(IUnitState state, PlanLimits limits)
    {
        plan.Clear();
        _draft.Start(state);
        _limits = limits;
        _reserve = default;
        _admitted = 0;
        _heldBack = IndexSet.Empty;
        _unranked = _draft.Occupancy.WaitingClasses;
        if (!ListsThoseWhoWait && !_unranked.IsSingle)
            SkipClassesWithNoRoom();
    }

    /// <summary>
    /// Spares the policy a choice that would admit nobody. A protected class still has its turn, which keeps room for it.
    /// </summary>
    private void SkipClassesWithNoRoom()
    {
        foreach (var patientClass in _unranked.Without(order.ProtectedClasses))
        {
            if (_draft.Occupancy.FirstAreaWithRoom(patientClass) == Area.None)
                _unranked = _unranked.Without(patientClass);
        }
    }

    private void TakeTurn(RankedClass turn, in PlanningTime time)
    {
        var withRoom = _draft.Occupancy.AreasWithRoom(turn.Class);
        var allowed = _reserve.Allowed(withRoom, turn.Class, _draft.Occupancy);
        if (allowed.IsEmpty)
        {
            WaitForRoom(turn, roomIsKept: !withRoom.IsEmpty);
            return;
        }

        var placement = policy.ChoosesPlaces ? AskPolicy(turn, allowed, time) : new Placement(allowed.First);
        if (placement.Admits)
            Admit(turn, placement.Area, placement.Bed ?? _draft.OptionsFor(turn.Class, allowed).FirstFreeBedIn(placement.Area));
        else
            HoldBack(turn.Class, allowed);
    }

    private Placement AskPolicy(RankedClass turn, IndexSet areas, in PlanningTime time)
    {
        if (_heldBack.Has(turn.Class))
            return Placement.Wait;

        var options = _draft.OptionsFor(turn.Class, areas);
        var placement = policy.Place(new PriorityInput(_draft.Occupancy, time), options);
        var isAllowed = placement.Admits || HoldLimit.AllowsWaiting(turn.Reason, areas, _draft.Occupancy);
        return isAllowed ? placement : options.FirstArea;
    }

    private void Admit(RankedClass turn, int area, Bed? bed)
    {
        _admitted++;
        List(turn.Class, new Placement(area, bed), turn.QueueReason);
    }

    private void WaitForRoom(RankedClass turn, bool roomIsKept)
    {
        if (turn.Reason == RankReason.Protected)
            _reserve = _reserve.With(turn.Class, _draft.Occupancy);

        Wait(turn.Class, roomIsKept && turn.Reason == RankReason.Policy ? QueueReason.KeptForProtected : turn.QueueReason);
    }

    private void HoldBack(int patientClass, IndexSet areas)
    {
        _heldBack = _heldBack.With(patientClass);
        plan.HeldAreas |= areas;
        Wait(patientClass, QueueReason.KeptByPolicy);
    }

    private void Wait(int patientClass, QueueReason reason)
    {
        if (ListsThoseWhoWait)
            List(patientClass, Placement.Wait, reason);
        else
            _unranked = _unranked.Without(patientClass);
    }

    private void List(int patientClass, Placement placement, QueueReason reason)
    {
        var patient = _draft.NextPatient(patientClass);
        plan.Add(new QueueEntry(patientClass, patient, placement, reason));

        // Nothing reads the draft after the last turn, and many plans have only one.
        if (IsLastTurn(patientClass, placement.Admits))
        {
            _unranked = IndexSet.Empty;
            return;
        }

        var next = _draft.Record(patientClass, patient, placement);
        if (next == IUnitState.Nobody)
            _unranked = _unranked.Without(patientClass);
    }

    private bool IsLastTurn(int patientClass, bool admits)
    {
        var occupancy = _draft.Occupancy;
        var fillsTheUnit = admits && occupancy.UnitFreeBeds == 1;
        var emptiesTheQueue = _unranked.IsSingle && occupancy.Waiting[patientClass] == 1;
        return emptiesTheQueue || (fillsTheUnit && !ListsThoseWhoWait);
    }
}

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
    private readonly bool _allowsOverflow = unit.AllowsOverflow;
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
            TakeTurn(NextTurn(time), time);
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

    /// <summary>Unless the policy weighs overflow itself, an area's room goes to its own classes before any that would overflow.</summary>
    private RankedClass NextTurn(in PlanningTime time)
    {
        var turn = order.First(_unranked, _draft.Occupancy, time);
        if (!_allowsOverflow || turn.Reason != RankReason.Policy || policy.ChoosesPlaces)
            return turn;

        var overflowAreas = AllowedAreas(turn.Class) & _draft.Occupancy.OverflowAreasOf(turn.Class);
        var owners = overflowAreas.IsEmpty ? IndexSet.Empty : OwnersWaitingFor(overflowAreas.First);
        return owners.IsEmpty ? turn : order.First(owners, _draft.Occupancy, time);
    }

    /// <summary>The area's own classes that have a patient to rank, and could be given its room.</summary>
    private IndexSet OwnersWaitingFor(int area)
    {
        var owners = IndexSet.Empty;
        foreach (var patientClass in _unranked)
        {
            if (_draft.Occupancy.AreasOf(patientClass).Has(area) && AllowedAreas(patientClass).Has(area))
                owners = owners.With(patientClass);
        }

        return owners;
    }

    /// <summary>A class's own areas with room that no protected patient waits for. If there are none, such overflow areas.</summary>
    private IndexSet AllowedAreas(int patientClass)
    {
        var own = AllowedAmong(_draft.Occupancy.AreasOf(patientClass), patientClass);
        return own.IsEmpty && _allowsOverflow ? AllowedAmong(_draft.Occupancy.OverflowAreasOf(patientClass), patientClass) : own;
    }

    private IndexSet AllowedAmong(IndexSet areas, int patientClass) =>
        _reserve.Allowed(_draft.Occupancy.WithRoom(areas, patientClass), patientClass, _draft.Occupancy);

    private void TakeTurn(RankedClass turn, in PlanningTime time)
    {
        var allowed = AllowedAreas(turn.Class);
        if (allowed.IsEmpty)
        {
            WaitForRoom(turn);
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
        if (HoldLimit.AllowsWaiting(turn.Reason, turn.Class, areas, _draft.Occupancy))
        {
            // Room that is held is no room for this patient, so they may overflow in place of waiting.
            var overflowAreas = AllowedAmong(_draft.Occupancy.OverflowAreasOf(turn.Class), turn.Class);
            options = options with { MayWait = true, Areas = areas | overflowAreas };
        }

        var placement = policy.Place(new PriorityInput(_draft.Occupancy, time), options);
        return placement.Admits || options.MayWait ? placement : options.FirstArea;
    }

    private void Admit(RankedClass turn, int area, Bed? bed)
    {
        _admitted++;
        var passesOwnRoom = _allowsOverflow && turn.Reason == RankReason.Policy && OverflowsThoughOwnAreaHasRoom(turn.Class, area);
        List(turn.Class, new Placement(area, bed), passesOwnRoom ? QueueReason.OverflowToKeepRoom : turn.QueueReason);
    }

    private bool OverflowsThoughOwnAreaHasRoom(int patientClass, int area)
    {
        var own = _draft.Occupancy.AreasOf(patientClass);
        return !own.Has(area) && !_draft.Occupancy.WithRoom(own, patientClass).IsEmpty;
    }

    private void WaitForRoom(RankedClass turn)
    {
        var roomIsKept = !_reserve.Classes.IsEmpty && _draft.Occupancy.FirstAreaWithRoom(turn.Class) != Area.None;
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

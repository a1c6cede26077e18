using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Planning;

/// <summary>How much of a queue a plan covers.</summary>
/// <param name="Listed">So many are ranked whether or not they can be admitted. After them, only those who can be.</param>
/// <param name="Admitted">The most to admit.</param>
internal readonly record struct PlanLimits(int Listed, int Admitted);

/// <summary>Walks down a unit's queue: whose turn is it, where is there room that suits them, and which place do they get?</summary>
/// <remarks>A class's patients have their turns in order of arrival, which is the guardrail that the longest wait goes first.</remarks>
internal sealed class QueuePass(Unit unit, ClassOrder order, PriorityFallback policy, AdmissionPlan plan)
{
    private readonly PlanDraft _draft = new(unit);
    private readonly bool _allowsOverflow = unit.AllowsOverflow;
    private readonly bool _describesBeds = unit.DescribesBeds;

    // Null where any bed suits anybody.
    private BedChooser? _beds;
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

        _beds?.Finish(suggestsMove: limits.Listed > 0);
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
        if (_describesBeds)
            StartChoosingBeds(state);
        if (!ListsThoseWhoWait && !_unranked.IsSingle)
            SkipClassesWithNoRoom();
    }

    private void StartChoosingBeds(IUnitState state)
    {
        var layout = state.Rooms?.Layout;
        if (_beds?.Layout != layout)
            _beds = layout is null ? null : new BedChooser(layout, _draft, plan);

        _beds?.Start(state, policy.ChoosesPlaces);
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

    private IndexSet AllowedAmong(IndexSet areas, int patientClass)
    {
        var withRoom = WithUnreservedRoom(areas, patientClass);
        return _beds is null ? withRoom : _beds.MakeRoom(patientClass, areas, withRoom);
    }

    private IndexSet WithUnreservedRoom(IndexSet areas, int patientClass) =>
        _reserve.Allowed(_draft.Occupancy.WithRoom(areas, patientClass), patientClass, _draft.Occupancy);

    private void TakeTurn(RankedClass turn, in PlanningTime time)
    {
        var allowed = AllowedAreas(turn.Class);
        if (allowed.IsEmpty)
        {
            if (!TryPassOver(turn))
                WaitForRoom(turn);

            return;
        }

        var placement = policy.ChoosesPlaces ? AskPolicy(turn, allowed, time) : new Placement(allowed.First);
        if (!placement.Admits)
            HoldBack(turn.Class, allowed);
        else if (_beds is null)
            Admit(turn, placement with { Bed = placement.Bed ?? FirstFreeBed(turn.Class, placement.Area) }, allowed);
        else
            AdmitToSuitableBed(turn, placement.Area, allowed, _beds);
    }

    private Bed? FirstFreeBed(int patientClass, int area) =>
        _draft.OptionsFor(patientClass, IndexSet.Empty.With(area)).FirstFreeBedIn(area);

    private void AdmitToSuitableBed(RankedClass turn, int chosenArea, IndexSet allowed, BedChooser beds)
    {
        // Looking for an overflow bed to offer the policy may have moved those ahead, so the room is made again.
        var chosen = IndexSet.Empty.With(chosenArea);
        var suitable = policy.ChoosesPlaces ? beds.MakeRoom(turn.Class, chosen, chosen) : allowed;
        if (suitable.IsEmpty)
            TryPassOver(turn);
        else
            Admit(turn, beds.Admit(turn.Class, suitable), allowed);
    }

    /// <returns>False if it is not for want of a suitable bed that the patient waits.</returns>
    private bool TryPassOver(RankedClass turn)
    {
        if (_beds is null)
            return false;

        var withRoom = WithUnreservedRoom(_draft.Occupancy.AllAreasOf(turn.Class), turn.Class);
        if (withRoom.IsEmpty)
            return false;

        Wait(turn.Class, _beds.PassOver(turn.Class, withRoom, isUrgent: turn.Reason != RankReason.Policy));
        return true;
    }

    private Placement AskPolicy(RankedClass turn, IndexSet areas, in PlanningTime time)
    {
        Func<int, int, int>? bedsThatSuit = _beds is null ? null : _beds.MostBedsThatSuit;
        var options = _draft.OptionsFor(turn.Class, areas);
        if (HoldLimit.AllowsWaiting(turn.Reason, turn.Class, areas, _draft.Occupancy, bedsThatSuit))
        {
            if (_heldBack.Has(turn.Class))
                return Placement.Wait;

            // Room that is held is no room for this patient, so they may overflow in place of waiting.
            var overflowAreas = AllowedAmong(_draft.Occupancy.OverflowAreasOf(turn.Class), turn.Class);
            options = options with { MayWait = true, Areas = areas | overflowAreas };
        }

        var placement = policy.Place(new PriorityInput(_draft.Occupancy, time), options);
        return placement.Admits || options.MayWait ? placement : options.FirstArea;
    }

    private void Admit(RankedClass turn, Placement placement, IndexSet allowed)
    {
        _admitted++;
        var mayPassOwnRoom = _allowsOverflow && turn.Reason == RankReason.Policy;
        var passesOwnRoom = mayPassOwnRoom && OverflowsThoughOwnAreaHasRoom(turn.Class, placement.Area, allowed);
        List(turn.Class, placement, passesOwnRoom ? QueueReason.OverflowToKeepRoom : turn.QueueReason);
    }

    /// <summary>Where beds differ, room that does not suit the patient is no room.</summary>
    private bool OverflowsThoughOwnAreaHasRoom(int patientClass, int area, IndexSet allowed)
    {
        var own = _draft.Occupancy.AreasOf(patientClass);
        var ownRoom = _beds is null ? _draft.Occupancy.WithRoom(own, patientClass) : own & allowed;
        return !own.Has(area) && !ownRoom.IsEmpty;
    }

    private void WaitForRoom(RankedClass turn)
    {
        var roomIsKept = !_reserve.Classes.IsEmpty && _draft.Occupancy.FirstAreaWithRoom(turn.Class) != Area.None;
        if (turn.Reason == RankReason.Protected)
        {
            _reserve = _reserve.With(turn.Class, _draft.Occupancy);
            _beds?.FixAreas();
        }

        Wait(turn.Class, roomIsKept && turn.Reason == RankReason.Policy ? QueueReason.KeptForProtected : turn.QueueReason);
    }

    private void HoldBack(int patientClass, IndexSet areas)
    {
        _heldBack = _heldBack.With(patientClass);
        plan.HeldAreas |= areas;
        Wait(patientClass, QueueReason.KeptByPolicy);
    }

    /// <summary>Where beds differ, the next of the class may fit though this one did not.</summary>
    private void Wait(int patientClass, QueueReason reason)
    {
        if (ListsThoseWhoWait)
            List(patientClass, Placement.Wait, reason);
        else if (_beds is not null && _draft.Occupancy.UnitFreeBeds > 0)
            EndTurn(patientClass, _draft.NextPatient(patientClass), Placement.Wait);
        else
            _unranked = _unranked.Without(patientClass);
    }

    private void List(int patientClass, Placement placement, QueueReason reason)
    {
        var patient = _draft.NextPatient(patientClass);
        plan.Add(new QueueEntry(patientClass, patient, placement, reason));
        EndTurn(patientClass, patient, placement);
    }

    private void EndTurn(int patientClass, int patient, Placement placement)
    {
        // Only the choice of beds reads the draft after the last turn, and many plans have only one.
        if (_beds is null && IsLastTurn(patientClass, placement.Admits))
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

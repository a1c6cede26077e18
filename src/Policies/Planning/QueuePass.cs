using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Priority;

namespace Hospital.Policies.Planning;

/// <summary>How much of a queue a plan covers.</summary>
/// <param name="Listed">So many are ranked whether or not they can be admitted. After them, only those who can be.</param>
/// <param name="Admitted">The most to admit.</param>
internal readonly record struct PlanLimits(int Listed, int Admitted);

/// <summary>One walk down a unit's queue: whose turn is it, where is there room for them, and which of those places do they get?</summary>
/// <remarks>A class's patients have their turns in order of arrival, which is the guardrail that the longest wait goes first.</remarks>
internal ref struct QueuePass(
    PlanDraft draft, ClassOrder order, PriorityFallback policy, PlanningTime time, PlanLimits limits, AdmissionPlan plan)
{
    private PlanDraft _draft = draft;
    private ProtectedReserve _reserve;
    private int _admitted;

    // The classes that still have a patient to rank; and those of them whom the policy has told to wait.
    private IndexSet _unranked = draft.Occupancy.WaitingClasses;
    private IndexSet _heldBack;

    private readonly bool ListsThoseWhoWait => plan.Entries.Length < limits.Listed;

    public void Run()
    {
        while (_admitted < limits.Admitted)
        {
            var candidates = Candidates();
            if (candidates.IsEmpty)
                return;

            var ranked = order.First(candidates, _draft.Occupancy, time);
            var turn = TakeTurn(ranked);
            if (turn.Placement.Admits || ListsThoseWhoWait)
                Record(turn);
            else
                _unranked = _unranked.Without(turn.Class);
        }
    }

    private static QueueReason ReasonFor(RankReason reason) => reason switch
    {
        RankReason.Protected => QueueReason.Protected,
        RankReason.Overdue => QueueReason.Overdue,
        _ => QueueReason.Policy,
    };

    /// <summary>Once the list is full, a turn matters only to a class that can be admitted, or that has capacity kept for it.</summary>
    private readonly IndexSet Candidates()
    {
        if (ListsThoseWhoWait || _unranked.IsSingle)
            return _unranked;

        var protectedClasses = _unranked & order.ProtectedClasses;
        if (!protectedClasses.IsEmpty)
            return protectedClasses;

        var withRoom = IndexSet.Empty;
        foreach (var patientClass in _unranked)
        {
            if (!_draft.Occupancy.AreasWithRoom(patientClass).IsEmpty)
                withRoom = withRoom.With(patientClass);
        }

        return withRoom;
    }

    private QueueEntry TakeTurn(RankedClass ranked)
    {
        var waits = new QueueEntry(ranked.Class, _draft.NextPatient(ranked.Class), Placement.Wait, ReasonFor(ranked.Reason));
        var withRoom = _draft.Occupancy.AreasWithRoom(ranked.Class);
        var allowed = _reserve.Allowed(withRoom, ranked.Class, _draft.Occupancy);
        if (allowed.IsEmpty)
        {
            if (ranked.Reason == RankReason.Protected)
                _reserve = _reserve.With(ranked.Class, _draft.Occupancy);

            var roomIsKept = ranked.Reason == RankReason.Policy && !withRoom.IsEmpty;
            return roomIsKept ? waits with { Reason = QueueReason.KeptForProtected } : waits;
        }

        var placement = _heldBack.Has(ranked.Class) ? Placement.Wait : Place(ranked, allowed);
        if (placement.Admits)
            return waits with { Placement = placement };

        _heldBack = _heldBack.With(ranked.Class);
        plan.HeldAreas |= allowed;
        return waits with { Reason = QueueReason.KeptByPolicy };
    }

    private readonly Placement Place(RankedClass ranked, IndexSet areas)
    {
        var options = _draft.OptionsFor(ranked.Class, areas);
        var placement = policy.Place(new PriorityInput(_draft.Occupancy, time), options);
        if (!placement.Admits)
        {
            if (HoldLimit.AllowsWaiting(ranked.Reason, areas, _draft.Occupancy))
                return Placement.Wait;

            placement = options.FirstArea;
        }

        var bed = placement.Bed ?? options.FreeBedsIn(placement.Area).FirstOrDefault();
        return placement with { Bed = bed };
    }

    private void Record(in QueueEntry turn)
    {
        plan.Add(turn);
        if (turn.Placement.Admits)
            _admitted++;

        // Most of the simulator's plans end with their first turn, and so never pay for a draft.
        if (IsLastTurn(turn))
        {
            _unranked = IndexSet.Empty;
            return;
        }

        _draft.Record(turn);
        if (_draft.NextPatient(turn.Class) == IUnitState.Nobody)
            _unranked = _unranked.Without(turn.Class);
    }

    private readonly bool IsLastTurn(in QueueEntry turn)
    {
        var occupancy = _draft.Occupancy;
        var fillsTheUnit = turn.Placement.Admits && occupancy.UnitFreeBeds == 1;
        var emptiesTheQueue = _unranked.IsSingle && occupancy.Waiting[turn.Class] == 1;
        return emptiesTheQueue || (fillsTheUnit && !ListsThoseWhoWait);
    }
}

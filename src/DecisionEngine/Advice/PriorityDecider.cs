using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Priority;
using NodaTime;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Asks the planner which patient is next in one unit, and makes a decision of the answer when the advice changes.</summary>
/// <param name="state">The unit.</param>
/// <param name="policy">Its priority policy.</param>
/// <param name="last">The decision in force.</param>
internal sealed class PriorityDecider(UnitState state, ActivePolicy<IPriorityPolicy> policy, PatientPriority? last)
{
    private const int LongestQueue = 100;

    private readonly AdmissionPlanner _planner = new(state.Unit, policy.Rule);
    private readonly QueueReasons _reasons = new(state);
    private readonly AssignedBeds _assignedBeds = new(state);
    private readonly AdvisedUnit _advised = new(state);

    public PatientPriority? Last { get; private set; } = last;

    public Fallback? Fallback => policy.Missing ?? Last?.Fallback;

    /// <summary>The next moment at which time alone can change the advice, as of the last <see cref="Decide"/>.</summary>
    public Instant NextDue { get; private set; } = Instant.MaxValue;

    private int Waiting => state.WaitingCount + state.Assigned.Count;

    /// <summary>The unit as the planner is to read it. Most need no copy.</summary>
    private IUnitState Planned => state.Rooms is null && state.Assigned.Count == 0 ? state : _advised;

    /// <summary>A new decision, or null if the last one still holds.</summary>
    public PatientPriority? Decide(DecisionHeader header)
    {
        var time = PlanningClock.TimeAt(header.At, state.Unit, header.Chance);
        if (Planned == _advised)
            _advised.Refresh(Last);

        var assigned = state.Assigned.Count == 0 ? [] : _assignedBeds.Advise(_advised.Occupancy, header.At, LongestQueue);
        var plan = _planner.PlanQueue(Planned, time, LongestQueue - assigned.Length);
        var move = plan.Move is null ? null : Describe(plan.Move);
        NextDue = PlanningClock.ToInstant(plan.LookAgainHours);

        var attribution = policy.Attribute(plan.Fault);
        var feedHasCaughtUp = Last is { Stale: true } && !header.Stale;
        if (!feedHasCaughtUp && !IsNews(assigned, plan, move, attribution))
            return null;

        Last = new PatientPriority
        {
            Id = header.Id,
            Site = header.Site,
            Unit = header.Unit,
            At = header.At,
            Sequence = header.Sequence,
            Cause = header.Cause,
            Shadow = header.Shadow,
            Challenger = header.Challenger,
            Stale = header.Stale,
            Policy = attribution.Policy,
            Fallback = attribution.Fallback,
            Waiting = Waiting,
            Queue = WriteQueue(assigned, plan, header.At, time),
            Move = move,
            SearchCutShort = plan.SearchWasCutShort,
        };
        return Last;
    }

    private static bool IsSameMove(MoveSuggestion? published, MoveSuggestion? planned) =>
        (published?.Visit, published?.From, published?.To, published?.For) == (planned?.Visit, planned?.From, planned?.To, planned?.For);

    /// <summary>The reason's text gives the bed, and whatever stands in the way.</summary>
    private static bool IsSameAssignment(QueuedPatient published, QueuedPatient assigned) =>
        (published.Visit, published.Class, published.Area, published.Reason)
            == (assigned.Visit, assigned.Class, assigned.Area, assigned.Reason);

    private MoveSuggestion Describe(SuggestedMove move)
    {
        var occupant = state.Patients.First(patient => string.Equals(patient.Stay.Bed, move.From.Name, StringComparison.OrdinalIgnoreCase));
        var helped = state.WaitingAt(move.Class, move.Patient);
        return new MoveSuggestion { Visit = occupant.Stay.Visit, From = move.From.Name, To = move.To.Name, For = helped.Stay.Visit };
    }

    private bool IsNews(QueuedPatient[] assigned, AdmissionPlan plan, MoveSuggestion? move, Attribution attribution)
    {
        if (Last is null)
            return Waiting > 0;

        var samePolicy = Last.Policy == attribution.Policy && Last.Fallback == attribution.Fallback;
        var sameNotes = IsSameMove(Last.Move, move) && Last.SearchCutShort == plan.SearchWasCutShort;
        return !samePolicy || !sameNotes || Last.Waiting != Waiting || !IsSameQueue(Last.Queue, assigned, plan.Entries);
    }

    private bool IsSameQueue(IReadOnlyList<QueuedPatient> published, QueuedPatient[] assigned, ReadOnlySpan<QueueEntry> planned)
    {
        if (published.Count != assigned.Length + planned.Length)
            return false;

        for (var place = 0; place < assigned.Length; place++)
        {
            if (!IsSameAssignment(published[place], assigned[place]))
                return false;
        }

        for (var place = 0; place < planned.Length; place++)
        {
            if (!IsSameAdvice(published[assigned.Length + place], planned[place]))
                return false;
        }

        return true;
    }

    // Besides who is admitted where, a new class or guardrail counts: an escalation must be heard.
    private bool IsSameAdvice(QueuedPatient published, in QueueEntry planned)
    {
        var patient = state.WaitingAt(planned.Class, planned.Patient);
        var reason = _reasons.ByGuardrail(planned, patient);
        var reasonCode = reason?.Code ?? QueueReasons.PolicyCodeOf(planned);
        var waitsForTheSame = planned.Reason != QueueReason.NoSuitableBed || published.Reason == reason;
        return published.Visit == patient.Stay.Visit
            && published.Class == patient.ClassLabel
            && published.Area == AreaId(planned.Placement)
            && published.Bed == planned.Placement.Bed?.Name
            && published.Reason.Code == reasonCode
            && waitsForTheSame;
    }

    private QueuedPatient[] WriteQueue(QueuedPatient[] assigned, AdmissionPlan plan, Instant now, in PlanningTime time)
    {
        var policyReasons = new Dictionary<(int Class, QueueReason Reason, bool Admits), Reason>();
        var queue = new QueuedPatient[assigned.Length + plan.Entries.Length];
        assigned.CopyTo(queue, 0);
        for (var place = assigned.Length; place < queue.Length; place++)
        {
            var entry = plan.Entries[place - assigned.Length];
            var patient = state.WaitingAt(entry.Class, entry.Patient);
            queue[place] = new QueuedPatient
            {
                Visit = patient.Stay.Visit,
                Class = patient.ClassLabel,
                NeedsTriage = patient.NeedsTriage,
                WaitedMinutes = patient.Stay.WaitedMinutes(now),
                Admit = entry.Placement.Admits,
                Area = AreaId(entry.Placement),
                Bed = entry.Placement.Bed?.Name,
                Overflow = Overflows(entry),
                Reason = _reasons.ByGuardrail(entry, patient) ?? ByPolicy(entry, time, policyReasons),
            };
        }

        return queue;
    }

    /// <summary>The policy is asked for its words once for each class and advice, and <paramref name="known"/> keeps them.</summary>
    private Reason ByPolicy(in QueueEntry entry, in PlanningTime time, Dictionary<(int, QueueReason, bool), Reason> known)
    {
        if (Overflows(entry))
            return _reasons.Overflowing(entry);

        var advice = (entry.Class, entry.Reason, entry.Placement.Admits);
        if (known.TryGetValue(advice, out var reason))
            return reason;

        known[advice] = new Reason(QueueReasons.PolicyCodeOf(entry), _planner.Explain(entry, Planned.Occupancy, time));
        return known[advice];
    }

    private bool Overflows(in QueueEntry entry) =>
        entry.Placement.Admits && state.Occupancy.OverflowAreasOf(entry.Class).Has(entry.Placement.Area);

    private string? AreaId(Placement placement) => placement.Admits ? state.Unit.Areas[placement.Area].Id : null;
}

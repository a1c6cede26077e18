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
    private readonly QueueReasons _reasons = new(state.Unit);

    public PatientPriority? Last { get; private set; } = last;

    public Fallback? Fallback => policy.Missing ?? Last?.Fallback;

    /// <summary>The next moment at which time alone can change the advice, as of the last <see cref="Decide"/>.</summary>
    public Instant NextDue { get; private set; } = Instant.MaxValue;

    /// <summary>A new decision, or null if the last one still holds.</summary>
    public PatientPriority? Decide(DecisionHeader header)
    {
        var time = PlanningClock.TimeAt(header.At, state.Unit, header.Chance);
        var plan = _planner.PlanQueue(state, time, LongestQueue);
        NextDue = PlanningClock.ToInstant(plan.LookAgainHours);

        var attribution = policy.Attribute(plan.Fault);
        var feedHasCaughtUp = Last is { Stale: true } && !header.Stale;
        if (!feedHasCaughtUp && !IsNews(plan, attribution))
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
            Waiting = state.WaitingCount,
            Queue = WriteQueue(plan, header.At, time),
        };
        return Last;
    }

    private bool IsNews(AdmissionPlan plan, Attribution attribution)
    {
        if (Last is null)
            return state.WaitingCount > 0;

        var samePolicy = Last.Policy == attribution.Policy && Last.Fallback == attribution.Fallback;
        return !samePolicy || Last.Waiting != state.WaitingCount || !IsSameQueue(Last.Queue, plan.Entries);
    }

    private bool IsSameQueue(IReadOnlyList<QueuedPatient> published, ReadOnlySpan<QueueEntry> planned)
    {
        if (published.Count != planned.Length)
            return false;

        for (var place = 0; place < planned.Length; place++)
        {
            if (!IsSameAdvice(published[place], planned[place]))
                return false;
        }

        return true;
    }

    // Besides who is admitted where, a new class or guardrail counts: an escalation must be heard.
    private bool IsSameAdvice(QueuedPatient published, in QueueEntry planned)
    {
        var patient = state.WaitingAt(planned.Class, planned.Patient);
        var reasonCode = _reasons.ByGuardrail(planned, patient)?.Code ?? QueueReasons.PolicyCodeOf(planned);
        return published.Visit == patient.Stay.Visit
            && published.Class == patient.ClassLabel
            && published.Area == AreaId(planned.Placement)
            && published.Bed == planned.Placement.Bed?.Name
            && published.Reason.Code == reasonCode;
    }

    private QueuedPatient[] WriteQueue(AdmissionPlan plan, Instant now, in PlanningTime time)
    {
        var policyReasons = new Reason?[state.Unit.Classes.Length];
        var queue = new QueuedPatient[plan.Entries.Length];
        for (var place = 0; place < queue.Length; place++)
        {
            var entry = plan.Entries[place];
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

    /// <summary>The policy is asked for its words once for each class, and <paramref name="byClass"/> keeps them.</summary>
    private Reason ByPolicy(in QueueEntry entry, in PlanningTime time, Reason?[] byClass)
    {
        if (Overflows(entry))
            return _reasons.Overflowing(entry);

        var code = QueueReasons.PolicyCodeOf(entry);
        if (byClass[entry.Class] is { } known && known.Code == code)
            return known;

        var text = entry.Reason == QueueReason.KeptByPolicy
            ? _planner.ExplainWait(entry.Class, state.Occupancy, time)
            : _planner.Explain(entry.Class, state.Occupancy, time);
        var reason = new Reason(code, text);
        byClass[entry.Class] = reason;
        return reason;
    }

    private bool Overflows(in QueueEntry entry) =>
        entry.Placement.Admits && state.Occupancy.OverflowAreasOf(entry.Class).Has(entry.Placement.Area);

    private string? AreaId(Placement placement) => placement.Admits ? state.Unit.Areas[placement.Area].Id : null;
}

using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Asks the planner which patient is next in one unit, and makes a decision of the answer when the advice changes.</summary>
internal sealed class PriorityDecider
{
    /// <summary>The most patients that a decision lists.</summary>
    public const int LongestQueue = 100;

    private readonly UnitState _state;
    private readonly ActivePolicy<IPriorityPolicy> _policy;
    private readonly AdmissionPlanner _planner;
    private readonly QueueReasons _reasons;
    private readonly PolicyReasons _policyReasons;
    private readonly AssignedBeds _assignedBeds;
    private readonly AdvisedUnit _advised;

    /// <param name="state">The unit.</param>
    /// <param name="policy">Its priority policy.</param>
    /// <param name="last">The decision in force.</param>
    public PriorityDecider(UnitState state, ActivePolicy<IPriorityPolicy> policy, PatientPriority? last)
    {
        _state = state;
        _policy = policy;
        _planner = new AdmissionPlanner(state.Unit, policy.Rule);
        _reasons = new QueueReasons(state);
        _policyReasons = new PolicyReasons(state, _planner);
        _assignedBeds = new AssignedBeds(state);
        _advised = new AdvisedUnit(state);
        Last = last;
    }

    public PatientPriority? Last { get; private set; }

    public Fallback? Fallback => _policy.Missing ?? Last?.Fallback;

    /// <summary>The next moment at which time alone can change the advice, as of the last <see cref="Decide"/>.</summary>
    public Instant NextDue { get; private set; } = Instant.MaxValue;

    private int Waiting => _state.WaitingCount + _state.Assigned.Count;

    /// <summary>The unit as the planner is to read it. Most need no copy.</summary>
    private IUnitState Planned => _state.Rooms is null && _state.Assigned.Count == 0 ? _state : _advised;

    /// <summary>A new decision, or null if the last one still holds.</summary>
    public PatientPriority? Decide(DecisionHeader header)
    {
        var time = PlanningClock.TimeAt(header.At, _state.Unit, header.Chance);
        if (Planned == _advised)
            _advised.Refresh(Last);

        var assigned = _state.Assigned.Count == 0 ? [] : _assignedBeds.Advise(_advised.Occupancy, header.At, LongestQueue);
        var plan = _planner.PlanQueue(Planned, time, LongestQueue - assigned.Length);
        var move = plan.Move is null ? null : Describe(plan.Move);
        NextDue = Instant.Min(PlanningClock.ToInstant(plan.LookAgainHours), NextRewording(plan, header.At));
        _policyReasons.Start(plan, Planned.Occupancy, time);

        var attribution = _policy.Attribute(plan.Fault);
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
            Queue = WriteQueue(assigned, plan, header.At),
            Move = move,
            SearchCutShort = plan.SearchWasCutShort,
        };
        return Last;
    }

    /// <summary>A hold's sentence gives a chance and an hour, which time alone changes.</summary>
    private static Instant NextRewording(AdmissionPlan plan, Instant now)
    {
        const long StepSeconds = HourlyProfile.HourStartStepMinutes * NodaConstants.SecondsPerMinute;

        var stepsSoFar = now.ToUnixTimeSeconds() / StepSeconds;
        return plan.HeldAreas.IsEmpty ? Instant.MaxValue : Instant.FromUnixTimeSeconds((stepsSoFar + 1) * StepSeconds);
    }

    private static bool IsSameMove(MoveSuggestion? published, MoveSuggestion? planned) =>
        (published?.Visit, published?.From, published?.To, published?.For) == (planned?.Visit, planned?.From, planned?.To, planned?.For);

    /// <summary>The reason's text gives the bed, and whatever stands in the way.</summary>
    private static bool IsSameAssignment(QueuedPatient published, QueuedPatient assigned) =>
        (published.Visit, published.Class, published.Area, published.Reason)
            == (assigned.Visit, assigned.Class, assigned.Area, assigned.Reason);

    private MoveSuggestion Describe(SuggestedMove move)
    {
        var occupant = _state.Patients
            .First(patient => string.Equals(patient.Stay.Bed, move.From.Name, StringComparison.OrdinalIgnoreCase));
        var helped = _state.WaitingAt(move.Class, move.Patient);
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

    // Besides who is admitted where, a new class or reason counts: an escalation must be heard.
    private bool IsSameAdvice(QueuedPatient published, in QueueEntry planned)
    {
        var patient = _state.WaitingAt(planned.Class, planned.Patient);
        return published.Visit == patient.Stay.Visit
            && published.Class == patient.ClassLabel
            && published.Area == AreaId(planned.Placement)
            && published.Bed == planned.Placement.Bed?.Name
            && ReasonStillHolds(published.Reason, planned, patient);
    }

    private bool ReasonStillHolds(Reason published, in QueueEntry planned, Patient patient) =>
        _reasons.ByGuardrail(planned, patient) is { } reason ? published == reason : _policyReasons.StillHolds(published, planned);

    private QueuedPatient[] WriteQueue(QueuedPatient[] assigned, AdmissionPlan plan, Instant now)
    {
        var queue = new QueuedPatient[assigned.Length + plan.Entries.Length];
        assigned.CopyTo(queue, 0);
        for (var place = assigned.Length; place < queue.Length; place++)
        {
            var entry = plan.Entries[place - assigned.Length];
            var patient = _state.WaitingAt(entry.Class, entry.Patient);
            queue[place] = new QueuedPatient
            {
                Visit = patient.Stay.Visit,
                Class = patient.ClassLabel,
                NeedsTriage = patient.NeedsTriage,
                WaitedMinutes = patient.Stay.WaitedMinutes(now),
                Admit = entry.Placement.Admits,
                Area = AreaId(entry.Placement),
                Bed = entry.Placement.Bed?.Name,
                Overflow = _policyReasons.Overflows(entry),
                Reason = _reasons.ByGuardrail(entry, patient) ?? _policyReasons.Of(entry),
            };
        }

        return queue;
    }

    private string? AreaId(Placement placement) => placement.Admits ? _state.Unit.Areas[placement.Area].Id : null;
}

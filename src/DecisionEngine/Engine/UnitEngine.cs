using Hospital.DecisionEngine.Advice;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Entries;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.DecisionEngine.Status;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.DecisionEngine.Engine;

/// <summary>What a journal entry means to a unit.</summary>
internal readonly record struct DecisionContext(Site Site, string Epoch, Instant At, string Cause, IEventHistory History, List<Decision> Decisions);

/// <summary>One unit under one setup: its state, its two desks, and any challengers, whose decisions have no effect on the rest.</summary>
internal sealed class UnitEngine
{
    private readonly PriorityDecider? _challenger;
    private readonly NurseAssignmentDecider? _challengerPlanner;
    private long _sequence;
    private long _challengerSequence;
    private Instant _priorityDue;

    public UnitEngine(Unit unit, SiteConfiguration setup, UnitSnapshot saved, Instant now)
    {
        Floor = new UnitState(unit);
        foreach (var stay in saved.Stays)
            Floor.Set(stay.Visit, stay);
        Floor.Beds.Reset(saved.Capacity);
        Feed = new UnitStateUpdater(Floor, saved.LastCensusAt);
        Priority = new PriorityDecider(Floor, Load<IPriorityPolicy>(PolicyKind.Priority, challenger: false)!, saved.Priority);
        Shifts = new ShiftTracker(Floor, Load<IStaffingPolicy>(PolicyKind.Staffing, challenger: false)!, saved.Shifts, now);
        _challenger = Load<IPriorityPolicy>(PolicyKind.Priority, challenger: true) is { } rival
            ? new PriorityDecider(Floor, rival, saved.ChallengerPriority)
            : null;
        _challengerPlanner = Load<IStaffingPolicy>(PolicyKind.Staffing, challenger: true) is { } planner
            ? new NurseAssignmentDecider(Floor, planner)
            : null;
        (_sequence, _challengerSequence, _priorityDue) = (saved.Sequence, saved.ChallengerSequence, saved.PriorityDue ?? Instant.MaxValue);
        (LastEventAt, Scorecard) = (saved.LastEventAt, saved.Scorecard ?? new Scorecard());

        ActivePolicy<TRule>? Load<TRule>(PolicyKind kind, bool challenger)
            where TRule : class, IPolicy => setup.Find(unit.Id, kind, challenger) is { } setting ? new(unit, kind, setting) : null;
    }

    public UnitState Floor { get; }

    public UnitStateUpdater Feed { get; }

    public PriorityDecider Priority { get; }

    public ShiftTracker Shifts { get; }

    public Scorecard Scorecard { get; private set; }

    /// <summary>The time of the feed's newest event, so that a backlog does not look fresh. A response is no sign of a live feed.</summary>
    public Instant? LastEventAt { get; private set; }

    /// <summary>That of its last decision.</summary>
    public long Sequence => _sequence;

    public Instant NextDue => Instant.Min(_priorityDue, Shifts.NextDue);

    public UnitSnapshot Save() => new(
        Floor.Unit.Id,
        _sequence,
        [.. Floor.Patients.Order(Patient.ByArrival).Select(patient => patient.Stay)],
        [.. Floor.Beds.Changes.OrderBy(change => change.Id, StringComparer.Ordinal)],
        Feed.LastCensusAt,
        LastEventAt,
        Priority.Last,
        Shifts.Memory,
        _priorityDue == Instant.MaxValue ? null : _priorityDue,
        _challengerSequence,
        _challenger?.Last,
        Scorecard);

    public void Apply(UnitEvent read, in DecisionContext moment)
    {
        if (read is not StaffResponse)
            LastEventAt = Instant.Max(LastEventAt ?? Instant.MinValue, Instant.Min(read.At, moment.At));
        if (!moment.History.Stands(read.Id))
            return;

        Scorecard = Scorecard.After(read, Floor, Priority.Last, _challenger?.Last);
        Feed.Apply(read, moment.History);
        Conclude(read is ShiftChange roster ? Shifts.Announce(roster, Stamp(moment)) : null, moment);
    }

    /// <summary>Takes in that an event was retracted or reinstated.</summary>
    public void Reconsider(UnitEvent read, in DecisionContext moment)
    {
        Feed.Reconsider(read, moment.History);
        Conclude(read is ShiftChange ? Shifts.Review(Rosters(moment.History), Stamp(moment), force: false) : null, moment);
    }

    public void Tick(in DecisionContext moment) => Conclude(Shifts.Tick(Stamp(moment)), moment);

    /// <summary>Reads the history's beds and rosters under a new site file.</summary>
    /// <param name="moment">The entry that changed it.</param>
    /// <param name="replan">Whether the shift that is on needs a new plan.</param>
    public void Resettle(in DecisionContext moment, bool replan)
    {
        Floor.Beds.Reset(moment.History.Standing(new EventKey(EventKeyKind.Capacity, Floor.Unit.Id)).Cast<CapacityChange>());
        Conclude(replan ? Shifts.Review(Rosters(moment.History), Stamp(moment), force: true) : null, moment);
    }

    private List<ShiftChange> Rosters(IEventHistory history) =>
        [.. history.Standing(new EventKey(EventKeyKind.Shift, Floor.Unit.Id)).Cast<ShiftChange>()];

    private DecisionHeader Stamp(in DecisionContext moment, bool challenger = false) => new(
        moment.Site.Id, Floor.Unit.Id, moment.Epoch, (challenger ? _challengerSequence : _sequence) + 1,
        moment.At, moment.Cause, moment.Site.ShadowOnly, challenger);

    private void Conclude(NurseAssignment? plan, in DecisionContext moment)
    {
        Tell(plan, moment);
        Tell(Priority.Decide(Stamp(moment)), moment);
        if (plan is { Preview: false })
            Tell(_challengerPlanner?.Plan(Shifts.Memory.Current, Stamp(moment, challenger: true), plan), moment);
        Tell(_challenger?.Decide(Stamp(moment, challenger: true)), moment);
        _priorityDue = Priority.NextDue(moment.At);
    }

    private void Tell(Decision? decision, in DecisionContext moment)
    {
        if (decision is null)
            return;

        (decision.Challenger ? ref _challengerSequence : ref _sequence) = decision.Sequence;
        moment.Decisions.Add(decision);
    }
}

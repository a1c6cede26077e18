using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.Journal;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Catalogue;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.DecisionEngine;

/// <summary>What a journal entry means to a unit.</summary>
internal readonly record struct Moment(string Site, string Epoch, Instant At, string Cause, IEventHistory History, List<Decision> Decisions);

/// <summary>One unit under one setup: its state, and its two desks.</summary>
internal sealed class UnitEngine
{
    private long _sequence;
    private Instant _priorityDue;

    public UnitEngine(Unit unit, Setup setup, UnitSnapshot saved, Instant now)
    {
        Floor = new Floor(unit);
        foreach (var stay in saved.Stays)
            Floor.Set(stay.Visit, stay);
        Floor.Beds.Reset(saved.Capacity);
        Feed = new UnitFeed(Floor, saved.LastCensusAt);
        Priority = new PriorityDesk(Floor, Load<IPriorityPolicy>(PolicyKind.Priority), saved.Priority);
        Shifts = new ShiftDesk(Floor, Load<IStaffingPolicy>(PolicyKind.Staffing), saved.Shifts, now);
        (_sequence, _priorityDue, LastEventAt) = (saved.Sequence, saved.PriorityDue ?? Instant.MaxValue, saved.LastEventAt);

        ActivePolicy<TRule> Load<TRule>(PolicyKind kind)
            where TRule : class, IPolicy => new(unit, kind, setup.Policies.Single(policy => policy.Unit == unit.Id && policy.Kind == kind));
    }

    public Floor Floor { get; }

    public UnitFeed Feed { get; }

    public PriorityDesk Priority { get; }

    public ShiftDesk Shifts { get; }

    /// <summary>When an event for this unit was last taken in.</summary>
    public Instant? LastEventAt { get; private set; }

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
        _priorityDue == Instant.MaxValue ? null : _priorityDue);

    public void Apply(UnitEvent read, in Moment moment)
    {
        LastEventAt = moment.At;
        if (!moment.History.Stands(read.Id))
            return;
        Feed.Apply(read, moment.History);
        Conclude(read is ShiftChange roster ? Shifts.Announce(roster, Stamp(moment)) : null, moment);
    }

    /// <summary>Takes in that an event was retracted or reinstated.</summary>
    public void Reconsider(UnitEvent read, in Moment moment)
    {
        Feed.Reconsider(read, moment.History);
        Conclude(read is ShiftChange ? Shifts.Review(Rosters(moment.History), Stamp(moment), force: false) : null, moment);
    }

    public void Tick(in Moment moment) => Conclude(Shifts.Tick(Stamp(moment)), moment);

    /// <summary>Reads the history's beds and rosters under a new site file.</summary>
    /// <param name="moment">The entry that changed it.</param>
    /// <param name="replan">Whether the shift that is on needs a new plan.</param>
    public void Resettle(in Moment moment, bool replan)
    {
        Floor.Beds.Reset(moment.History.Standing(new Topic(TopicKind.Capacity, Floor.Unit.Id)).Cast<CapacityChange>());
        Conclude(replan ? Shifts.Review(Rosters(moment.History), Stamp(moment), force: true) : null, moment);
    }

    private List<ShiftChange> Rosters(IEventHistory history) => [.. history.Standing(new Topic(TopicKind.Shift, Floor.Unit.Id)).Cast<ShiftChange>()];

    private DecisionStamp Stamp(in Moment moment) => new(moment.Site, Floor.Unit.Id, moment.Epoch, _sequence + 1, moment.At, moment.Cause);

    private void Conclude(NurseAssignment? plan, in Moment moment)
    {
        Tell(plan, moment);
        Tell(Priority.Decide(Stamp(moment)), moment);
        _priorityDue = Priority.NextDue(moment.At);
    }

    private void Tell(Decision? decision, in Moment moment)
    {
        if (decision is null)
            return;
        _sequence = decision.Sequence;
        moment.Decisions.Add(decision);
    }
}

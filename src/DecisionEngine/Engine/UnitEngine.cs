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

/// <summary>
/// One unit under one configuration. It applies an event to the unit's state, and then asks for the decisions that follow.
/// </summary>
/// <remarks>A challenger's decisions have a sequence of their own, and no effect on the rest.</remarks>
internal sealed class UnitEngine
{
    private readonly PriorityDecider? _priorityChallenger;
    private readonly NurseAssignmentDecider? _staffingChallenger;
    private long _challengerSequence;
    private Instant _priorityDue;

    public UnitEngine(Unit unit, SiteConfiguration configuration, UnitSnapshot saved, Instant now, BoardingUpdater boarding)
    {
        State = new UnitState(
            unit, new CapacityLog(unit, saved.Capacity), new BedSpellLog(unit, saved.Spells), new NurseLog(unit, saved.Nurses ?? []));
        Updater = new UnitStateUpdater(State, saved.LastCensusAt, boarding);
        Updater.Restore(saved.Stays);

        Priority = new PriorityDecider(State, Load<IPriorityPolicy>(PolicyKind.Priority, challenger: false)!, saved.Priority);
        Forecast = new LatestForecast(unit, saved.Forecast);
        Shifts = new ShiftTracker(State, Load<IStaffingPolicy>(PolicyKind.Staffing, challenger: false)!, Forecast, saved.Shifts, now);
        if (Load<IPriorityPolicy>(PolicyKind.Priority, challenger: true) is { } priorityChallenger)
            _priorityChallenger = new PriorityDecider(State, priorityChallenger, saved.ChallengerPriority);

        if (Load<IStaffingPolicy>(PolicyKind.Staffing, challenger: true) is { } staffingChallenger)
            _staffingChallenger = new NurseAssignmentDecider(State, staffingChallenger, Forecast);

        Sequence = saved.Sequence;
        _challengerSequence = saved.ChallengerSequence;
        _priorityDue = saved.PriorityDue ?? Instant.MaxValue;
        LastEventAt = saved.LastEventAt;
        RenamedAt = saved.RenamedAt;
        Scorecard = saved.Scorecard ?? new Scorecard();

        ActivePolicy<TRule>? Load<TRule>(PolicyKind kind, bool challenger)
            where TRule : class, IPolicy =>
            configuration.Find(unit.Id, kind, challenger) is { } setting ? new ActivePolicy<TRule>(unit, kind, setting) : null;
    }

    public UnitState State { get; }

    public UnitStateUpdater Updater { get; }

    public PriorityDecider Priority { get; }

    public ShiftTracker Shifts { get; }

    public LatestForecast Forecast { get; }

    public Scorecard Scorecard { get; private set; }

    /// <summary>The time of the feed's newest event, so that a backlog does not look fresh. A response is no sign of a live feed.</summary>
    public Instant? LastEventAt { get; private set; }

    /// <summary>When it last took over the patients of an alias. Events up to then may be stored under that.</summary>
    public Instant? RenamedAt { get; }

    public Instant? LastCensusAt => Updater.LastCensusAt;

    /// <summary>That of its last decision.</summary>
    public long Sequence { get; private set; }

    /// <summary>The next moment at which time alone can lead to a decision.</summary>
    public Instant NextDue => Instant.Min(_priorityDue, Shifts.NextDue);

    public UnitSnapshot Save() => new(
        Id: State.Unit.Id,
        Sequence: Sequence,
        Stays: [.. State.Patients.Order(Patient.ByArrival).Select(patient => patient.Stay)],
        Capacity: [.. State.Capacity.Changes],
        LastCensusAt: LastCensusAt,
        LastEventAt: LastEventAt,
        Priority: Priority.Last,
        Shifts: Shifts.State,
        PriorityDue: _priorityDue == Instant.MaxValue ? null : _priorityDue,
        ChallengerSequence: _challengerSequence,
        ChallengerPriority: _priorityChallenger?.Last,
        Scorecard: Scorecard,
        Spells: State.Spells.Save(),
        Nurses: [.. State.Nurses.Shifts],
        Aliases: State.Unit.Aliases.IsEmpty ? null : State.Unit.Aliases,
        RenamedAt: RenamedAt,
        Forecast: Forecast.Entry);

    /// <summary>Takes in that the feed has got as far as an event, whether or not that stands.</summary>
    public void NoteFeedProgress(UnitEvent unitEvent, Instant now)
    {
        if (unitEvent is StaffResponse)
            return;

        var at = Instant.Min(unitEvent.At, now);
        LastEventAt = Instant.Max(LastEventAt ?? at, at);
    }

    public void Apply(UnitEvent unitEvent, in DecisionContext context)
    {
        if (!context.History.Stands(unitEvent.Id))
            return;

        Scorecard = Scorecard.After(unitEvent, State, Priority.Last, _priorityChallenger?.Last);
        Updater.Apply(unitEvent, context.History);
        var shiftPlan = unitEvent is ShiftChange roster ? Shifts.Announce(roster, NextHeader(context)) : null;
        Decide(shiftPlan, context);
    }

    /// <summary>Takes in that an event was retracted or reinstated.</summary>
    public void Reconsider(UnitEvent unitEvent, in DecisionContext context)
    {
        Updater.Reconsider(unitEvent, context.History);
        var shiftPlan = unitEvent is ShiftChange ? Shifts.Review(StandingRosters(context.History), NextHeader(context)) : null;
        Decide(shiftPlan, context);
    }

    /// <summary>Takes in that the clock has reached <see cref="NextDue"/>.</summary>
    public void Tick(in DecisionContext context) => Decide(Shifts.StartIfDue(NextHeader(context)), context);

    /// <summary>Gives again the advice that is marked as stale, if the feed has caught up.</summary>
    public void RenewStaleAdvice(in DecisionContext context)
    {
        var hasStaleAdvice = Priority.Last is { Stale: true } || Shifts.State.Plan is { Stale: true };
        if (hasStaleAdvice && !IsStale(context))
            Decide(shiftPlan: null, context);
    }

    /// <summary>Takes in what another unit's event has done to a boarder's stay here, if anything.</summary>
    public void FollowBoarders(in DecisionContext context)
    {
        if (Updater.IsSettled)
            return;

        Updater.Settle();
        Decide(shiftPlan: null, context);
    }

    /// <summary>Makes the first decisions under a new configuration.</summary>
    /// <param name="context">The entry that changed it.</param>
    /// <param name="replan">Whether the shift that is on needs a new plan.</param>
    public void Begin(in DecisionContext context, bool replan)
    {
        Updater.Settle();
        Updater.ReloadCapacity(context.History);
        var shiftPlan = replan
            ? Shifts.Replan(StandingRosters(context.History), NextHeader(context))
            : Shifts.StartIfDue(NextHeader(context));
        Decide(shiftPlan, context);
    }

    /// <summary>A unit that has had no event has no backlog.</summary>
    private bool IsStale(in DecisionContext context)
    {
        if (!context.MarksStale || LastEventAt is not { } lastEventAt)
            return false;

        return context.SiteIsSilent || FeedSilence.OfUnit(context.Site, State.Unit, lastEventAt, context.At);
    }

    private List<ShiftChange> StandingRosters(IEventHistory history) =>
        [.. history.Standing(new EventKey(EventKeyKind.Shift, State.Unit.Id)).Cast<ShiftChange>()];

    private DecisionHeader NextHeader(in DecisionContext context) =>
        new(context.Site.Id, State.Unit.Id, context.Epoch, Sequence + 1, context.At, context.Cause, context.Site.ShadowOnly)
        {
            Stale = IsStale(context),
        };

    private DecisionHeader NextChallengerHeader(in DecisionContext context) =>
        NextHeader(context) with { Sequence = _challengerSequence + 1, Challenger = true };

    /// <summary>Emits a shift plan if one was made, and then whatever else has changed.</summary>
    private void Decide(NurseAssignment? shiftPlan, in DecisionContext context)
    {
        Emit(shiftPlan, context);
        var renewedPlan = Shifts.ReplanIfCaughtUp(NextHeader(context));
        Emit(renewedPlan, context);
        Emit(Priority.Decide(NextHeader(context)), context);
        _priorityDue = Priority.NextDue;

        if ((renewedPlan ?? shiftPlan) is { Preview: false } planInForce)
            Emit(_staffingChallenger?.Decide(Shifts.State.Current, NextChallengerHeader(context), planInForce), context);

        Emit(_priorityChallenger?.Decide(NextChallengerHeader(context)), context);
    }

    private void Emit(Decision? decision, in DecisionContext context)
    {
        if (decision is null)
            return;

        if (decision.Challenger)
            _challengerSequence = decision.Sequence;
        else
            Sequence = decision.Sequence;

        context.Decisions.Add(decision);
    }
}

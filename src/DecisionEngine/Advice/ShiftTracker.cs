using System.Collections.Immutable;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.DecisionEngine.Advice;

/// <summary>Follows one unit's shifts, has each planned, and keeps the state's nurses in step.</summary>
internal sealed class ShiftTracker
{
    private readonly UnitState _unit;
    private readonly ActivePolicy<IStaffingPolicy> _policy;
    private readonly ShiftSchedule _schedule;
    private readonly NurseAssignmentDecider _decider;

    /// <summary>With nothing saved, a shift that starts at this very moment is still to be planned.</summary>
    public ShiftTracker(UnitState unit, ActivePolicy<IStaffingPolicy> policy, LatestForecast forecast, ShiftState? saved, Instant now)
    {
        _unit = unit;
        _policy = policy;
        _schedule = unit.Unit.Shifts;
        _decider = new NurseAssignmentDecider(unit, policy, forecast);
        State = saved ?? new ShiftState(ShiftAt(now - Duration.Epsilon, rosters: []), Plan: null, Coming: []);
        PutInForce(State);
    }

    public ShiftState State { get; private set; }

    /// <summary>When the next shift starts.</summary>
    public Instant NextDue { get; private set; }

    public Shift? Next => NextDue == Instant.MaxValue ? null : ShiftAt(NextDue, KnownRosters());

    public Fallback? Fallback => _policy.Missing ?? State.Plan?.Fallback;

    /// <summary>Whether there are nurses to plan, and a model in which forecast arrivals would count.</summary>
    public bool CanUseForecast => (State.Current.Nurses ?? Next?.Nurses) is not null && _decider.HasModel;

    /// <summary>Starts the shift that is due, if one is.</summary>
    public NurseAssignment? StartIfDue(DecisionHeader header) => header.At < NextDue ? null : Review(KnownRosters(), header);

    /// <summary>Plans the shift again if its plan was made while the feed was behind, and the feed no longer is.</summary>
    public NurseAssignment? ReplanIfCaughtUp(DecisionHeader header) =>
        State.Plan is { Stale: true } && !header.Stale ? Replan(KnownRosters(), header) : null;

    /// <summary>The next shift's plan if the unit stayed as it is now. It changes nothing.</summary>
    public NurseAssignment? Preview(DecisionHeader header) => Next is { } next ? Plan(next, header) : null;

    /// <summary>Takes in a roster. One for a shift that is yet to start gets a preview.</summary>
    public NurseAssignment? Announce(ShiftChange roster, DecisionHeader header)
    {
        List<ShiftChange> rosters = [.. KnownRosters(), roster];
        var plan = Review(rosters, header);
        if (plan is not null || StartOf(roster) <= header.At)
            return plan;

        var coming = ShiftAt(StartOf(roster), rosters);
        return coming.Roster == roster ? Plan(coming, header) : null;
    }

    /// <summary>Finds the shift that is on among some rosters, and plans it if it is not the one in force.</summary>
    public NurseAssignment? Review(IReadOnlyList<ShiftChange> rosters, DecisionHeader header)
    {
        var shift = ShiftAt(header.At, rosters);
        var isInForce = shift.Start == State.Current.Start && shift.Roster?.Id == State.Current.Roster?.Id;
        if (!isInForce)
            return Replan(rosters, header);

        PutInForce(State with { Coming = StartingAfter(header.At, rosters) });
        return null;
    }

    /// <summary>Finds the shift that is on among some rosters, and plans it.</summary>
    public NurseAssignment? Replan(IReadOnlyList<ShiftChange> rosters, DecisionHeader header)
    {
        var shift = ShiftAt(header.At, rosters);
        var plan = Plan(shift, header);
        PutInForce(new ShiftState(shift, plan, StartingAfter(header.At, rosters)));
        if (plan is not null && shift.Start is { } start)
            _unit.Nurses.AddPlan(start, shift.Roster, Shares());

        return plan;
    }

    private List<ShiftChange> KnownRosters() => State.Current.Roster is { } current ? [.. State.Coming, current] : [.. State.Coming];

    private NurseAssignment? Plan(Shift shift, DecisionHeader header) =>
        shift.Nurses is null ? null : _decider.Decide(shift, header, State.Plan);

    private Instant StartOf(ShiftChange roster) => _schedule.StartAnnouncedAt(roster.At);

    private ImmutableArray<ShiftChange> StartingAfter(Instant moment, IEnumerable<ShiftChange> rosters) =>
        [.. rosters.Where(roster => StartOf(roster) > moment)];

    /// <summary>The latest roster that has started, unless a listed shift has started since.</summary>
    private Shift ShiftAt(Instant moment, IEnumerable<ShiftChange> rosters)
    {
        var listed = _schedule.LatestStart(moment);
        var listedStart = listed?.Start ?? Instant.MinValue;
        var started = rosters
            .Select(roster => new Shift(StartOf(roster), roster.NurseCount, roster))
            .Where(shift => shift.Start >= listedStart && shift.Start <= moment);
        var inOrder = started
            .OrderBy(shift => shift.Start)
            .ThenBy(shift => shift.Roster!.At)
            .ThenBy(shift => shift.Roster!.Id, StringComparer.Ordinal);
        return inOrder.LastOrDefault() ?? new Shift(listed?.Start, _unit.Unit.NursesOn(listed?.Index ?? 0), Roster: null);
    }

    private void PutInForce(ShiftState shifts)
    {
        State = shifts;
        var nextListed = shifts.Current.Start is { } start ? _schedule.NextStartAfter(start) : null;
        NextDue = shifts.Coming.Select(StartOf).Append(nextListed ?? Instant.MaxValue).Min();
        _unit.Occupancy.SetNurses(Shares());
    }

    private NurseShares Shares() => State is { Plan: { } plan, Current.Nurses: { } nurses }
        ? new NurseShares(nurses, [.. plan.Areas.Select(area => area.Nurses)])
        : ShiftPlanner.UsualShares(_unit.Unit, State.Current.Nurses);
}

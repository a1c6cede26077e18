using System.Collections.Immutable;
using Hospital.DecisionEngine.Decisions;
using Hospital.DecisionEngine.Events;
using Hospital.DecisionEngine.State;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.DecisionEngine.Advice;

/// <summary>A shift, and who is on it.</summary>
/// <param name="Start">Null before the first shift of a unit that lists none.</param>
/// <param name="Nurses">Null where nurses set no limit.</param>
/// <param name="Roster">The event that replaced the site file's number, if one did.</param>
internal sealed record Shift(Instant? Start, int? Nurses, ShiftChange? Roster);

/// <summary>What a <see cref="ShiftTracker"/> must remember over a restart.</summary>
/// <param name="Current">The shift that is on.</param>
/// <param name="Plan">Its plan; null if it began before the engine did, and so has the usual split.</param>
/// <param name="Coming">Rosters of shifts that have not started.</param>
internal sealed record ShiftState(Shift Current, NurseAssignment? Plan, ImmutableArray<ShiftChange> Coming);

/// <summary>Follows one unit's shifts, plans each, and keeps the floor's nurse limits in step.</summary>
internal sealed class ShiftTracker
{
    private readonly UnitState _floor;
    private readonly ActivePolicy<IStaffingPolicy> _policy;
    private readonly ShiftSchedule _schedule;
    private readonly NurseAssignmentDecider _planner;

    public ShiftTracker(UnitState floor, ActivePolicy<IStaffingPolicy> policy, ShiftState? memory, Instant now)
    {
        (_floor, _policy, _schedule, _planner) = (floor, policy, floor.Unit.Shifts, new NurseAssignmentDecider(floor, policy));
        Remember(memory ?? new ShiftState(ShiftAt(now - Duration.Epsilon, []), null, []));
    }

    public ShiftState Memory { get; private set; } = null!;

    /// <summary>When the next shift starts.</summary>
    public Instant NextDue { get; private set; }

    public Shift? Next => NextDue == Instant.MaxValue ? null : ShiftAt(NextDue, Known);

    public Fallback? Fallback => _policy.Missing ?? Memory.Plan?.Fallback;

    private IEnumerable<ShiftChange> Known => Memory.Current.Roster is { } roster ? Memory.Coming.Append(roster) : Memory.Coming;

    /// <summary>Starts the shift that is due, if one is.</summary>
    public NurseAssignment? Tick(DecisionHeader stamp) => stamp.At < NextDue ? null : Review([.. Known], stamp, force: false);

    /// <summary>The next shift's plan if the unit stayed as it is now. It changes nothing.</summary>
    public NurseAssignment? Preview(DecisionHeader stamp) => Next is { } next ? Plan(next, stamp) : null;

    /// <summary>Takes in a roster. One for a shift that is yet to start gets a preview.</summary>
    public NurseAssignment? Announce(ShiftChange roster, DecisionHeader stamp)
    {
        List<ShiftChange> rosters = [.. Known, roster];
        var plan = Review(rosters, stamp, force: false);
        return plan is null && StartOf(roster) > stamp.At && ShiftAt(StartOf(roster), rosters) is var coming && coming.Roster == roster
            ? Plan(coming, stamp)
            : plan;
    }

    /// <summary>Finds the current shift among rosters, and plans it if it is a new one or if <paramref name="force"/> says to.</summary>
    public NurseAssignment? Review(IReadOnlyList<ShiftChange> rosters, DecisionHeader stamp, bool force)
    {
        var shift = ShiftAt(stamp.At, rosters);
        ImmutableArray<ShiftChange> coming = [.. rosters.Where(roster => StartOf(roster) > stamp.At)];
        if (!force && shift.Start == Memory.Current.Start && shift.Roster?.Id == Memory.Current.Roster?.Id)
        {
            Remember(Memory with { Coming = coming });
            return null;
        }

        Remember(new ShiftState(shift, Plan(shift, stamp), coming));
        return Memory.Plan;
    }

    private NurseAssignment? Plan(Shift shift, DecisionHeader stamp) =>
        shift.Nurses is null ? null : _planner.Plan(shift, stamp, Memory.Plan);

    private Instant StartOf(ShiftChange roster) => _schedule.StartAnnouncedAt(roster.At);

    private Shift ShiftAt(Instant moment, IEnumerable<ShiftChange> rosters)
    {
        var listed = _schedule.Latest(moment);
        var (start, roster) = rosters.Select(roster => (Start: StartOf(roster), Roster: roster))
            .Where(shift => shift.Start <= moment && !(shift.Start < listed?.Start))
            .OrderBy(shift => shift.Start).ThenBy(shift => shift.Roster.At).ThenBy(shift => shift.Roster.Id, StringComparer.Ordinal)
            .LastOrDefault();
        return roster is null
            ? new Shift(listed?.Start, _floor.Unit.NursesOn(listed?.Index ?? 0), null)
            : new Shift(start, roster.Count, roster);
    }

    private void Remember(ShiftState memory)
    {
        Memory = memory;
        var listed = memory.Current.Start is { } start ? _schedule.NextAfter(start) : null;
        NextDue = memory.Coming.Select(StartOf).Append(listed ?? Instant.MaxValue).Min();

        if (memory is { Plan: { } plan, Current.Nurses: { } nurses })
            _floor.Occupancy.SetNurses(nurses, [.. plan.Areas.Select(area => area.Nurses)]);
        else
            StaffingGuard.StaffAsUsual(_floor.Occupancy, memory.Current.Nurses);
    }
}

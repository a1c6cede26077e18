using System.Collections.Immutable;
using Hospital.DecisionEngine.Events;
using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Sites;
using NodaTime;

namespace Hospital.DecisionEngine.State;

/// <summary>A shift's nurses, by a roster or by the site file.</summary>
/// <param name="Start">The shift's.</param>
/// <param name="Nurses">All who are on it.</param>
/// <param name="RosterId">The id of the <c>shift</c> event that gave the number, if one did.</param>
/// <param name="RosterAt">That event's time.</param>
/// <param name="Planned">By area, if a plan was made.</param>
internal sealed record ShiftNurses(
    Instant Start, int Nurses, string? RosterId = null, Instant? RosterAt = null, ImmutableArray<int>? Planned = null);

/// <summary>A unit's latest rosters and shift plans, to say what nurses each area had in the recent past.</summary>
internal sealed class NurseLog(Unit unit, IEnumerable<ShiftNurses> saved)
{
    private const int MaxShifts = 128;

    private static readonly Comparer<ShiftNurses> InTime = Comparer<ShiftNurses>.Create(CompareInTime);

    private readonly List<ShiftNurses> _shifts = [.. saved];

    /// <summary>The shifts before this moment may be forgotten.</summary>
    public Instant Horizon => _shifts.Count < MaxShifts ? Instant.MinValue : _shifts[0].Start;

    public IReadOnlyList<ShiftNurses> Shifts => _shifts;

    public void AddRoster(ShiftChange roster) =>
        Put(new ShiftNurses(unit.Shifts.StartAnnouncedAt(roster.At), roster.NurseCount, roster.Id, roster.At));

    public bool HasRoster(ShiftChange roster) => _shifts.Exists(shift => shift.RosterId == roster.Id);

    public void RemoveRoster(ShiftChange roster) => _shifts.RemoveAll(shift => shift.RosterId == roster.Id);

    public void AddPlan(Instant start, ShiftChange? roster, NurseShares shares) =>
        Put(new ShiftNurses(start, shares.Total, roster?.Id, roster?.At, shares.ByArea));

    /// <summary>By what was known before that moment: a roster that comes during a shift does not change its past.</summary>
    public NurseShares SharesAt(Instant moment)
    {
        var listed = unit.Shifts.LatestStart(moment);
        var latest = _shifts.FindLast(shift => shift.Start <= moment && (shift.RosterAt is null || shift.RosterAt < moment));
        if (latest is null || latest.Start < listed?.Start)
            return ShiftPlanner.UsualShares(unit, unit.NursesOn(listed?.Index ?? 0));

        return latest.Planned is { } planned ? new NurseShares(latest.Nurses, planned) : ShiftPlanner.UsualShares(unit, latest.Nurses);
    }

    private static int CompareInTime(ShiftNurses left, ShiftNurses right)
    {
        if (left.Start != right.Start)
            return left.Start.CompareTo(right.Start);

        var byRosterTime = Nullable.Compare(left.RosterAt, right.RosterAt);
        return byRosterTime != 0 ? byRosterTime : string.CompareOrdinal(left.RosterId, right.RosterId);
    }

    private void Put(ShiftNurses shift)
    {
        _shifts.RemoveAll(known => CompareInTime(known, shift) == 0);
        _shifts.InsertSorted(shift, InTime);
        if (_shifts.Count > MaxShifts)
            _shifts.RemoveAt(0);
    }
}

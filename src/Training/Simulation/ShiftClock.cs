using Hospital.Policies.Capacity;
using Hospital.Policies.Guardrails;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.Training.Simulation;

/// <summary>Starts a simulated unit's shifts. A simulated day always has 24 hours.</summary>
internal sealed class ShiftClock
{
    private readonly Occupancy _occupancy;
    private readonly IStaffingPolicy _policy;
    private readonly double _startHourOfWeek;
    private readonly int[] _shares;
    private int _next;
    private long _shifts;
    private long _moves;

    /// <summary>The shift that is on as the run starts has the usual split, unless it starts at that very moment.</summary>
    public ShiftClock(Occupancy occupancy, IStaffingPolicy policy, double startHourOfWeek)
    {
        (_occupancy, _policy, _startHourOfWeek) = (occupancy, policy, startHourOfWeek);
        _shares = new int[Unit.Areas.Length];
        var day = Unit.Shifts.Day;
        if (!day.IsEmpty && !Unit.Nurses.IsEmpty)
            (NextHours, _next) = day.Select((shift, index) => ((shift.StartHour - (startHourOfWeek % 24) + 24) % 24, index)).Min();
        StaffingGuard.StaffAsUsual(occupancy, Unit.NursesOn(day.IsEmpty ? 0 : day[(_next + day.Length - 1) % day.Length].Index));
    }

    public double NextHours { get; private set; } = double.PositiveInfinity;

    public string? Fault { get; private set; }

    public double MovesPerShift => _shifts == 0 ? 0 : (double)_moves / _shifts;

    private Unit Unit => _occupancy.Unit;

    public void StartNext()
    {
        var shift = Unit.Shifts.Day[_next];
        var nurses = _shares[0] = Unit.NursesOn(shift.Index)!.Value;
        if (_shares.Length > 1)
        {
            // To the minute, so that rounding over a long run never puts a start in the hour before.
            var hourOfWeek = Math.Round((_startHourOfWeek + NextHours) * NodaConstants.MinutesPerHour) / NodaConstants.MinutesPerHour;
            var split = StaffingGuard.Split(new StaffingInput(_occupancy, nurses, hourOfWeek % HourlyProfile.Week, shift.Hours), _policy);
            for (var area = 0; area < _shares.Length; area++)
            {
                _shares[area] = split.Areas[area].Nurses;
                _moves += Math.Max(0, split.Areas[area].Change);
            }

            Fault ??= split.Fault;
        }

        _occupancy.SetNurses(nurses, _shares);
        (NextHours, _next, _shifts) = (NextHours + shift.Hours, (_next + 1) % Unit.Shifts.Day.Length, _shifts + 1);
    }
}

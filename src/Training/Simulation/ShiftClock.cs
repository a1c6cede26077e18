using Hospital.Policies.Capacity;
using Hospital.Policies.Planning;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using NodaTime;

namespace Hospital.Training.Simulation;

/// <summary>Starts a simulated unit's shifts. A simulated day always has 24 hours.</summary>
internal sealed class ShiftClock
{
    private const int DayHours = NodaConstants.HoursPerDay;

    private readonly Occupancy _occupancy;
    private readonly IStaffingPolicy _policy;
    private readonly double _startHourOfWeek;
    private readonly Func<double, int?>? _nursesAt;
    private readonly Func<double, ComingArrivals?>? _forecastAt;

    // The next shift's place in the schedule's day.
    private int _next;
    private long _shiftsStarted;
    private long _nursesMoved;

    /// <summary>The shift that is on as the run starts has the usual split, unless it starts at that very moment.</summary>
    public ShiftClock(Occupancy occupancy, IStaffingPolicy policy, SimulationStart start)
    {
        var startHourOfWeek = start.HourOfWeek;
        _nursesAt = start.NursesAt;
        _forecastAt = start.ForecastAt;
        _occupancy = occupancy;
        _policy = policy;
        _startHourOfWeek = startHourOfWeek;

        var day = Unit.Shifts.DailyShifts;
        var shiftOn = 0;
        if (!day.IsEmpty && !Unit.Nurses.IsEmpty)
        {
            _next = Enumerable.Range(0, day.Length).MinBy(HoursUntilStart);
            NextHours = HoursUntilStart(_next);
            shiftOn = day[(_next + day.Length - 1) % day.Length].Index;
        }

        occupancy.SetNurses(ShiftPlanner.UsualShares(Unit, Unit.NursesOn(shiftOn)));

        double HoursUntilStart(int place) => (day[place].StartHour - (startHourOfWeek % DayHours) + DayHours) % DayHours;
    }

    /// <summary>When the next shift starts; infinite in a unit with no shifts or no limit on nurses.</summary>
    public double NextHours { get; private set; } = double.PositiveInfinity;

    /// <summary>Why the policy first gave way to the usual split, if it ever did.</summary>
    public string? Fault { get; private set; }

    public double MovesPerShift => _shiftsStarted == 0 ? 0 : (double)_nursesMoved / _shiftsStarted;

    private Unit Unit => _occupancy.Unit;

    public void StartNext()
    {
        var shift = Unit.Shifts.DailyShifts[_next];
        var nurses = _nursesAt?.Invoke(NextHours) ?? Unit.NursesOn(shift.Index)!.Value;
        if (Unit.Areas.Length == 1)
            _occupancy.SetNurses(nurses, [nurses]);
        else
            SplitBetweenAreas(nurses, shift.Hours);

        NextHours += shift.Hours;
        _next = (_next + 1) % Unit.Shifts.DailyShifts.Length;
        _shiftsStarted++;
    }

    private void SplitBetweenAreas(int nurses, double shiftHours)
    {
        // To the minute, so that rounding over a long run never puts a start in the hour before.
        var minutes = Math.Round((_startHourOfWeek + NextHours) * NodaConstants.MinutesPerHour);
        var hourOfWeek = minutes / NodaConstants.MinutesPerHour % HourlyProfile.HoursPerWeek;

        var shift = new StaffingInput(_occupancy, nurses, hourOfWeek, shiftHours) { Coming = _forecastAt?.Invoke(NextHours) };
        var split = ShiftPlanner.Plan(_policy, shift);
        _occupancy.SetNurses(split.Shares);
        _nursesMoved += split.Areas.Sum(area => Math.Max(0, area.Change));
        Fault ??= split.Fault;
    }
}

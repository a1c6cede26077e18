using System.Collections.Immutable;

namespace Hospital.Policies.Staffing;

/// <summary>Plans several shifts in the fluid model, and carries out the first (DR, and GDR).</summary>
/// <param name="Areas">The model.</param>
/// <param name="Safety">The margin's factor (a).</param>
internal sealed record FluidPolicy(ImmutableArray<AreaQueueModel> Areas, double Safety) : QueueModelPolicy(Areas)
{
    // The paper's horizons. Steady arrivals make a shift one piece, which leaves time for more precision.
    private static readonly Effort ForSteadyArrivals = new(Shifts: 6, Iterations: 300);
    private static readonly Effort ForHourlyArrivals = new(Shifts: 4, Iterations: 40);

    public override void Split(in StaffingInput shift, Span<double> nurses)
    {
        var areas = Forecast.AreasFor(shift);
        var effort = areas[0].Work.Length == 1 ? ForSteadyArrivals : ForHourlyArrivals;
        var shifts = ShiftsFrom(shift, effort.Shifts);
        var work = WorkLessMargin(shift, Safety, LeastUrgentArea());
        double[] minNurses = [.. shift.Unit.Areas.Select(area => (double)area.MinNurses)];
        var problem = new FluidProblem(areas, work, shifts, minNurses, shift.MostUsefulNurses());

        var plan = problem.Solve(effort.Iterations);
        plan.Nurses.AsSpan(0, nurses.Length).CopyTo(nurses);
        ShareRestEvenly(shift, nurses);
    }

    /// <summary>This shift, and after it those that the site file lists.</summary>
    private static FluidShift[] ShiftsFrom(in StaffingInput first, int count)
    {
        var unit = first.Unit;
        var shifts = new FluidShift[count];
        shifts[0] = new FluidShift(first.StartHourOfWeek, first.Hours, first.Nurses);
        for (var i = 1; i < count; i++)
        {
            var startHour = shifts[i - 1].StartHour + shifts[i - 1].Hours;
            var listedIndex = unit.Shifts.ShiftAt(startHour)?.Index ?? 0;
            var nurses = unit.NursesOn(listedIndex) ?? first.Nurses;
            shifts[i] = new FluidShift(startHour, unit.Shifts.HoursLeftAt(startHour), nurses);
        }

        return shifts;
    }

    // Reversed, so that a tie goes to the last listed.
    private int LeastUrgentArea() => Areas.Index().Reverse().MinBy(area => area.Item.Urgency).Index;

    private readonly record struct Effort(int Shifts, int Iterations);
}

using System.Collections.Immutable;

namespace Hospital.Policies.Staffing;

/// <summary>Plans several shifts in the fluid model, and carries out the first (DR, and GDR).</summary>
/// <param name="Areas">The model.</param>
/// <param name="Safety">The margin's factor (a).</param>
internal sealed record FluidPolicy(ImmutableArray<AreaQueueModel> Areas, double Safety) : QueueModelPolicy(Areas)
{
    public override void Split(in StaffingInput shift, Span<double> nurses)
    {
        // The paper's horizons. Steady arrivals make a shift one piece, which leaves time for more precision.
        var (shifts, iterations) = Areas[0].Work.Length == 1 ? (6, 300) : (4, 40);
        var unit = shift.Unit;
        var stages = new FluidShift[shifts];
        stages[0] = new FluidShift(shift.StartHourOfWeek, shift.Hours, shift.Nurses);
        for (var i = 1; i < stages.Length; i++)
        {
            var start = stages[i - 1].StartHour + stages[i - 1].Hours;
            stages[i] = new FluidShift(start, unit.Shifts.HoursLeftAt(start), unit.NursesOn(unit.Shifts.On(start)?.Index ?? 0) ?? shift.Nurses);
        }

        var leastUrgent = Areas.Index().Reverse().MinBy(area => area.Item.Urgency).Index;
        var problem = new FluidProblem(
            Areas,
            WorkLessMargin(shift, Safety, leastUrgent),
            stages,
            [.. unit.Areas.Select(area => (double)area.MinNurses)],
            shift.MostUsefulNurses());
        problem.Solve(iterations).Nurses.AsSpan(0, nurses.Length).CopyTo(nurses);
        ShareRestEvenly(shift, nurses);
    }
}

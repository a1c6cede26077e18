using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;

namespace Hospital.Training.Shifts;

/// <summary>
/// Gives each area a value function from its own periodic decision problem, in which it hires nurses at a price.
/// The prices move until, on average, the areas hire the nurses that there are.
/// </summary>
internal sealed class LookaheadTrainer() : QueueModelTrainer("lookahead")
{
    private const int Rounds = 80;

    // Makes the move penalty about 100 in the paper's Table EC.2.
    private const double MovePenaltyScale = 0.55;

    protected override QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext context)
    {
        if (unit.Nurses.IsEmpty)
            throw new PolicyNotApplicableException("it states no nurses, so it cannot tell how scarce they will be; add \"nurses\".");

        var shifts = ShiftsOfDay(unit);
        var movePenalty = MovePenalty(areas, shifts.Length);
        var problems = Enumerable.Range(0, areas.Length)
            .Select(area => new AreaHiringProblem(unit, areas, area, shifts, movePenalty))
            .ToArray();
        FindPrices(problems, shifts, movePenalty, context);

        var startHours = shifts.Select(shift => shift.StartHour);
        var values = problems.Select(problem => problem.RoundedValues());
        return new LookaheadPolicy(areas, [.. startHours], [.. values]);
    }

    /// <summary>A unit that lists no shifts is planned as if they began at midnight and at noon.</summary>
    private static FluidShift[] ShiftsOfDay(Unit unit)
    {
        var shifts = unit.Shifts.DailyShifts;
        if (!shifts.IsEmpty)
            return [.. shifts.Select(shift => new FluidShift(shift.StartHour, shift.Hours, unit.NursesOn(shift.Index)!.Value))];

        var night = new FluidShift(StartHour: 0, ShiftSchedule.UsualHours, unit.Nurses[0]);
        return [night, night with { StartHour = 12 }];
    }

    /// <summary>The cost of a squared nurse of difference from the usual split (κ), scaled to what a nurse's shift can save.</summary>
    private static double MovePenalty(ImmutableArray<AreaQueueModel> areas, int shiftsPerDay)
    {
        var shiftHours = 24.0 / shiftsPerDay;
        var meanUrgency = areas.Average(area => area.Urgency);
        return Math.Max(1e-9, meanUrgency * Math.Pow(shiftHours, 2) * MovePenaltyScale);
    }

    /// <summary>Raises the price of each shift in which the areas hire too many, and lowers the others.</summary>
    /// <remarks>The areas' values settle along with the prices, and are all that is kept.</remarks>
    private static void FindPrices(AreaHiringProblem[] problems, FluidShift[] shifts, double movePenalty, RunContext context)
    {
        var prices = new double[shifts.Length];
        for (var round = 0; round < Rounds; round++)
        {
            var hiredByArea = context.InParallel(problems.Length, area => problems[area].AdvanceOneDay(prices));
            for (var shift = 0; shift < prices.Length; shift++)
            {
                var excessDemand = hiredByArea.Sum(hired => hired[shift]) - shifts[shift].Nurses;
                var priceChange = movePenalty * excessDemand / problems.Length;
                prices[shift] = Math.Max(0, prices[shift] + priceChange);
            }

            context.Progress((round + 1.0) / Rounds);
        }
    }
}

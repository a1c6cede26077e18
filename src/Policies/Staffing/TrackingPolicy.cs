using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>Gives each area the average of what it would get if nurses could move at every moment (CMUT, or CMUθT).</summary>
/// <param name="Areas">The model.</param>
/// <param name="Order">The areas from first served to last.</param>
/// <param name="Safety">The margin's factor (a).</param>
internal sealed record TrackingPolicy(ImmutableArray<AreaQueueModel> Areas, ImmutableArray<int> Order, double Safety)
    : QueueModelPolicy(Areas)
{
    // Five minutes each, in a shift of twelve hours.
    private const int StepsPerShift = 144;

    public override bool Fits(Unit unit) => base.Fits(unit) && Order.Order().SequenceEqual(Enumerable.Range(0, Areas.Length));

    public override void Split(in StaffingInput shift, Span<double> nurses)
    {
        var work = WorkLessMargin(shift, Safety, leastUrgentArea: Order[^1]);
        var fluidShift = new FluidShift(shift.StartHourOfWeek, shift.Hours, shift.Nurses);
        Follow(Forecast.AreasFor(shift), fluidShift, work, shift.MostUsefulNurses(), StepsPerShift, nurses);
        ShareRestEvenly(shift, nurses);
    }

    /// <summary>Runs the fluid under strict priority, in implicit steps so that short stays stay stable.</summary>
    /// <param name="areas">The model.</param>
    /// <param name="shift">The time to run, and the nurses to share.</param>
    /// <param name="work">By area. It is carried from the start to the end in place.</param>
    /// <param name="maxNurses">By area.</param>
    /// <param name="steps">Of equal length.</param>
    /// <param name="meanNurses">Is given each area's busy nurses, averaged over the time.</param>
    /// <returns>The cost of the waiting.</returns>
    internal double Follow(
        ImmutableArray<AreaQueueModel> areas, FluidShift shift, double[] work, double[] maxNurses, int steps, Span<double> meanNurses)
    {
        var stepHours = shift.Hours / steps;
        var cost = 0.0;
        meanNurses.Clear();
        for (var step = 0; step < steps; step++)
        {
            var hourAtMidStep = (int)(shift.StartHour + ((step + 0.5) * stepHours));
            var freeNurses = shift.Nurses;
            foreach (var area in Order)
            {
                var model = areas[area];
                var offered = work[area] + (stepHours * model.WorkIn(hourAtMidStep));

                // A busy nurse accounts for the work still in hand at the step's end, and for what was finished during it.
                var workPerNurse = 1 + (stepHours * model.DischargeRate);
                var busy = Math.Min(Math.Min(freeNurses, maxNurses[area]), offered / workPerNurse);
                var waiting = (offered - (busy * workPerNurse)) / (1 + (stepHours * model.LeavingRate));

                work[area] = busy + waiting;
                freeNurses -= busy;
                cost += stepHours * waiting * model.WaitingCost / model.Need;
                meanNurses[area] += busy / steps;
            }
        }

        return cost;
    }
}

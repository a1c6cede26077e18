using System.Collections.Immutable;
using Hospital.Policies.Sites;

namespace Hospital.Policies.Staffing;

/// <summary>Gives each area the average of what it would get if nurses could move at every moment (CMUT, or CMUθT).</summary>
/// <param name="Areas">The model.</param>
/// <param name="Order">The areas from first served to last.</param>
/// <param name="Safety">The margin's factor (a).</param>
internal sealed record TrackingPolicy(ImmutableArray<AreaQueueModel> Areas, ImmutableArray<int> Order, double Safety) : QueueModelPolicy(Areas)
{
    private const int Steps = 144;

    public override bool Fits(Unit unit) => base.Fits(unit) && Order.Order().SequenceEqual(Enumerable.Range(0, Areas.Length));

    public override void Split(in StaffingInput shift, Span<double> nurses)
    {
        Follow(
            WorkLessMargin(shift, Safety, Order[^1]), shift.Nurses, shift.MostUsefulNurses(), shift.StartHourOfWeek,
            shift.Hours, Steps, nurses);
        ShareRestEvenly(shift, nurses);
    }

    /// <summary>Runs the fluid under strict priority, in implicit steps so that short stays stay stable.</summary>
    /// <returns>Its cost.</returns>
    internal double Follow(double[] work, double total, double[] useful, double startHour, double hours, int steps, Span<double> meanNurses)
    {
        var (step, cost) = (hours / steps, 0.0);
        meanNurses.Clear();
        for (var i = 0; i < steps; i++)
        {
            var (free, hour) = (total, (int)(startHour + ((i + 0.5) * step)));
            foreach (var area in Order)
            {
                var flow = Areas[area];
                var offered = work[area] + (step * flow.Work[hour % flow.Work.Length]);
                var busy = Math.Min(Math.Min(free, useful[area]), offered / (1 + (step * flow.DischargeRate)));
                var waiting = (offered - (busy * (1 + (step * flow.DischargeRate)))) / (1 + (step * flow.LeavingRate));
                (work[area], free, cost) = (busy + waiting, free - busy, cost + (step * waiting * flow.WaitingCost / flow.Need));
                meanNurses[area] += busy / steps;
            }
        }

        return cost;
    }
}

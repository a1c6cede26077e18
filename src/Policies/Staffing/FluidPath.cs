namespace Hospital.Policies.Staffing;

/// <summary>One area's fluid through one shift with fixed staffing u, in closed form, with its derivatives.</summary>
/// <remarks>
/// Above u the work follows x′ = λ − μu − θ(x − u), and below it x′ = λ − μx. The two agree at u, so no derivative jumps.
/// A property named "A by B" is the derivative of A with respect to B: the work at the start, or the nurses.
/// </remarks>
internal struct FluidPath(double work)
{
    public double Work { get; private set; } = work;

    /// <summary>The integral of the work that waits.</summary>
    public double Waited { get; private set; }

    public double WorkByStart { get; private set; } = 1;

    public double WorkByNurses { get; private set; }

    public double WaitedByStart { get; private set; }

    public double WaitedByNurses { get; private set; }

    /// <summary>Moves on through a piece with a constant inflow, in which the work crosses u at most once.</summary>
    public void Advance(AreaQueueModel model, double inflow, double nurses, double hours)
    {
        // The work that arrives an hour beyond what the nurses finish when all are busy.
        var surplus = inflow - (model.DischargeRate * nurses);
        var queue = Work - nurses;
        if (queue > 0)
        {
            var queueHours = HoursUntilQueueEnds(model.LeavingRate, queue, surplus, hours);
            AdvanceWithQueue(model, surplus, nurses, queueHours);
            AdvanceWithoutQueue(model, inflow, hours - queueHours);
        }
        else
        {
            var freeHours = HoursUntilQueueStarts(model.DischargeRate, queue, surplus, hours);
            AdvanceWithoutQueue(model, inflow, freeHours);
            AdvanceWithQueue(model, surplus, nurses, hours - freeHours);
        }
    }

    private static double HoursUntilQueueEnds(double leavingRate, double queue, double surplus, double maxHours)
    {
        // A queue shrinks ever more slowly, so one that would outlast the piece at its present slope certainly does.
        var slope = surplus - (leavingRate * queue);
        if (surplus >= 0 || queue + (slope * maxHours) > 0)
            return maxHours;

        if (Decay.IsNegligible(maxHours, leavingRate))
            return Math.Min(maxHours, queue / -surplus);

        return Math.Min(maxHours, HoursToReachZero(queue, surplus, leavingRate));
    }

    private static double HoursUntilQueueStarts(double dischargeRate, double queue, double surplus, double maxHours) =>
        surplus <= 0 ? maxHours : Math.Min(maxHours, HoursToReachZero(queue, surplus, dischargeRate));

    /// <summary>Solves y′ = surplus − rate × y, from a start whose sign is not that of the surplus.</summary>
    private static double HoursToReachZero(double start, double surplus, double rate) => Math.Log(1 - (rate * start / surplus)) / rate;

    private void AdvanceWithoutQueue(AreaQueueModel model, double inflow, double hours)
    {
        var (remaining, integral) = Decay.Over(hours, model.DischargeRate);
        Work = (Work * remaining) + (inflow * integral);
        WorkByStart *= remaining;
        WorkByNurses *= remaining;
    }

    private void AdvanceWithQueue(AreaQueueModel model, double surplus, double nurses, double hours)
    {
        var leavingRate = model.LeavingRate;
        var (remaining, integral) = Decay.Over(hours, leavingRate);
        var secondIntegral = Decay.IsNegligible(hours, leavingRate) ? hours * hours / 2 : (hours - integral) / leavingRate;
        var queue = Work - nurses;
        var queueByNurses = WorkByNurses - 1;

        Waited += (queue * integral) + (surplus * secondIntegral);
        WaitedByStart += WorkByStart * integral;
        WaitedByNurses += (queueByNurses * integral) - (model.DischargeRate * secondIntegral);

        Work = nurses + (queue * remaining) + (surplus * integral);
        WorkByStart *= remaining;
        WorkByNurses = 1 + (queueByNurses * remaining) - (model.DischargeRate * integral);
    }
}

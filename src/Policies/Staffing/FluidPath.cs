namespace Hospital.Policies.Staffing;

/// <summary>One area's fluid through one shift with fixed staffing u, in closed form, with its derivatives.</summary>
/// <remarks>
/// Above u the work follows x′ = λ − μu − θ(x − u), and below it x′ = λ − μx. The two agree at u, so no derivative jumps.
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

    /// <summary>What is left after decaying at a rate, and the integral of that over the time.</summary>
    public static (double Left, double Integral) Decay(double rate, double hours)
    {
        if (rate * hours < 1e-6)
            return (1 - (rate * hours), hours);
        var left = Math.Exp(-rate * hours);
        return (left, (1 - left) / rate);
    }

    /// <summary>Moves on through a piece with a constant inflow, in which the work crosses u at most once.</summary>
    public void Advance(AreaQueueModel flow, double inflow, double nurses, double hours)
    {
        var (discharge, leaving) = (flow.DischargeRate, flow.LeavingRate);
        var (surplus, queue) = (inflow - (discharge * nurses), Work - nurses);
        if (queue > 0)
        {
            var until = surplus >= 0 || queue + ((surplus - (leaving * queue)) * hours) > 0 ? hours
                : Math.Min(hours, leaving * hours < 1e-6 ? queue / -surplus : Math.Log(1 - (leaving * queue / surplus)) / leaving);
            Queue(flow, surplus, nurses, until);
            Flow(discharge, inflow, hours - until);
        }
        else
        {
            var until = surplus <= 0 ? hours : Math.Min(hours, Math.Log(1 - (discharge * queue / surplus)) / discharge);
            Flow(discharge, inflow, until);
            Queue(flow, surplus, nurses, hours - until);
        }
    }

    private void Flow(double discharge, double inflow, double hours)
    {
        var (left, integral) = Decay(discharge, hours);
        (Work, WorkByStart, WorkByNurses) = ((Work * left) + (inflow * integral), WorkByStart * left, WorkByNurses * left);
    }

    private void Queue(AreaQueueModel flow, double surplus, double nurses, double hours)
    {
        var (left, integral) = Decay(flow.LeavingRate, hours);
        var twice = flow.LeavingRate * hours < 1e-6 ? hours * hours / 2 : (hours - integral) / flow.LeavingRate;
        var (queue, queueByNurses) = (Work - nurses, WorkByNurses - 1);
        Waited += (queue * integral) + (surplus * twice);
        WaitedByStart += WorkByStart * integral;
        WaitedByNurses += (queueByNurses * integral) - (flow.DischargeRate * twice);
        (Work, WorkByStart) = (nurses + (queue * left) + (surplus * integral), WorkByStart * left);
        WorkByNurses = 1 + (queueByNurses * left) - (flow.DischargeRate * integral);
    }
}

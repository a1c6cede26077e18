using System.Collections.Immutable;

namespace Hospital.Policies.Staffing;

/// <summary>The best split that never looks at the queues, by Erlang's formulas at each area's mean load.</summary>
internal sealed record DedicatedPolicy(ImmutableArray<AreaQueueModel> Areas) : QueueModelPolicy(Areas)
{
    // An area that cannot keep up has no steady state. It counts as this many waiting for each place that it lacks.
    private const double Swamped = 1e6;

    private readonly double[] _loads = [.. Areas.Select(area => area.Load)];

    public override void Split(in StaffingInput shift, Span<double> nurses) => SplitByExpectedCost(shift, nurses);

    public override string Explain(in StaffingInput shift, int area) =>
        $"The best steady share for about {_loads[area]:0} patients at a time.";

    public override double ExpectedCost(in StaffingInput shift, int area, int nurses) => Areas[area].WaitingCost * shift.Hours
        * MeanQueue(Areas[area].Places(nurses, shift.BedsIn(area)), _loads[area], Areas[area].LeavingRate / Areas[area].DischargeRate);

    /// <summary>Erlang C, or Erlang A where patients leave.</summary>
    /// <param name="places">Servers.</param>
    /// <param name="load">λ/μ.</param>
    /// <param name="leaving">θ/μ.</param>
    internal static double MeanQueue(int places, double load, double leaving)
    {
        var full = AreaQueueModels.ErlangB(places, load);
        if (leaving < 1e-6)
        {
            var use = load / places;
            return use < 1 ? Math.Min(Swamped, full / (1 - use + (use * full)) * use / (1 - use)) : Swamped * (1 + load - places);
        }

        // Each state's weight is relative to that of all the states with no queue together.
        var (weight, weights, queues) = (full, 1.0, 0.0);
        for (var queue = 1; weight > 1e-14 * weights || places + (queue * leaving) < load; queue++)
        {
            weight *= load / (places + (queue * leaving));
            (weights, queues) = (weights + weight, queues + (queue * weight));
            if (weights > 1e200)
                return (load - places) / leaving;
        }

        return queues / weights;
    }
}

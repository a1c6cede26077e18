using System.Collections.Immutable;
using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Abandonment;

/// <summary>Solves for each class's beds at each hour's offered load.</summary>
internal sealed class TargetAllocationTrainer : ITrainer
{
    public string Policy => "target-allocation";

    /// <summary>Protected classes take their whole load first, and <paramref name="share"/> gives out the beds that are left.</summary>
    public static double[] Allocate(Unit unit, double[] loads, Func<IReadOnlyList<FluidClass>, double, double[]> share)
    {
        var open = Enumerable.Range(0, loads.Length).Where(c => !unit.Classes[c].Protected).ToList();
        var left = Math.Max(1e-9, unit.Capacity() - loads.Sum() + open.Sum(c => loads[c]));
        var shares = open.Count == 0 ? [] : share([.. open.Select(c => new FluidClass(unit.Classes[c], loads[c]))], left);
        return [.. loads.Select((load, c) => open.IndexOf(c) is >= 0 and var place ? shares[place] : load)];
    }

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench)
    {
        var loads = unit.Classes.Select(c => OfferedLoad.Of(c.NeededArrivals(), c.NeededStay())).ToList();
        return new TargetAllocationPolicy(bench.Each(unit.Period(), hour =>
            Allocate(unit, [.. loads.Select(load => load[hour])], BedAllocation.Targets).Select(Rounding.Settled).ToImmutableArray()));
    }
}

/// <summary>The best fixed order for the fluid model: those served in full, the one served in part, and then the rest.</summary>
internal sealed class BestOrderTrainer : ITrainer
{
    public string Policy => "best-order";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench)
    {
        var loads = unit.Classes.Select(c => c.Load()).ToArray();
        var beds = TargetAllocationTrainer.Allocate(unit, loads, BedAllocation.Knapsack);
        return FixedOrderPolicy.Of(Enumerable.Range(0, loads.Length)
            .OrderBy(c => beds[c] >= loads[c] ? 0 : beds[c] > 0 ? 1 : 2)
            .ThenByDescending(c => new FluidClass(unit.Classes[c], loads[c]).Cost(0) / loads[c]));
    }
}

/// <summary>The cμ/θ rule. Classes that never leave come first, by cμ.</summary>
internal sealed class LeavingOrderTrainer : ITrainer
{
    public string Policy => "c-mu-theta";

    public static double Index(double hourlyCost, double dischargeRate, double leavingRate) =>
        Rounding.Settled(hourlyCost * dischargeRate / Math.Max(1e-12, leavingRate));

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench) => unit.Classes.All(c => c.Patience is null)
        ? throw new PolicyNotApplicableException("no class has a patience, so nobody leaves unseen; use c-mu.")
        : FixedOrderPolicy.Of(unit.Classes.Index()
            .OrderByDescending(c => Index(c.Item.HourlyCost, 1 / c.Item.NeededStay().MeanHours, c.Item.LeavingRate)).Select(c => c.Index));
}

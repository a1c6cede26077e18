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

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        var offeredLoads = unit.Classes.Select(patients => OfferedLoad.Of(patients.RequiredArrivals(), patients.RequiredStay())).ToArray();
        var targetsByHour = context.InParallel(unit.ArrivalPeriodHours(), hour => TargetsAt(unit, offeredLoads, hour));
        return new TargetAllocationPolicy(targetsByHour);
    }

    private static ImmutableArray<double> TargetsAt(Unit unit, HourlyProfile[] offeredLoads, int hour)
    {
        var loads = Array.ConvertAll(offeredLoads, load => load[hour]);
        var beds = BedAllocation.ProtectedFirst(unit, loads, GridAllocation.Solve);
        return [.. beds.Select(Rounding.ToNineFigures)];
    }
}

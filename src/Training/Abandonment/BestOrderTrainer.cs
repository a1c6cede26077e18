using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Abandonment;

/// <summary>The best fixed order for the fluid model: those served in full, the one served in part, and then the rest.</summary>
internal sealed class BestOrderTrainer : ITrainer
{
    private enum Served
    {
        InFull,
        InPart,
        NotAtAll,
    }

    public string Policy => "best-order";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        var loads = unit.Classes.Select(patients => patients.Load()).ToArray();
        var beds = BedAllocation.ProtectedFirst(unit, loads, KnapsackAllocation.Solve);

        var order = Enumerable.Range(0, loads.Length)
            .OrderBy(c => HowServed(beds[c], loads[c]))
            .ThenByDescending(c => SavingPerBed(unit.Classes[c], loads[c]));
        return FixedOrderPolicy.FromOrder(order);
    }

    private static Served HowServed(double beds, double load)
    {
        if (beds >= load)
            return Served.InFull;

        return beds > 0 ? Served.InPart : Served.NotAtAll;
    }

    private static double SavingPerBed(PatientClass patients, double load) => new FluidClass(patients, load).Cost(beds: 0) / load;
}

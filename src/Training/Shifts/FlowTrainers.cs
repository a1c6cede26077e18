using System.Collections.Immutable;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Abandonment;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.Shifts;

/// <summary>Trains a policy that sees each area as one queue.</summary>
internal abstract class QueueModelTrainer(string policy) : ITrainer
{
    private const int ShiftsToTune = 2400;
    private const int MostPatientsToTune = 1_000_000;
    private static readonly double[] Safeties = [0, 0.5, 1, 1.5, 2, 3, 4, 5];

    public string Policy => policy;

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench)
    {
        // This names the class whose model is missing.
        _ = unit.Classes.Sum(c => c.Load());
        return Train(AreaQueueModels.Of(unit)!.Value, unit, choice, bench);
    }

    protected abstract QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext bench);

    /// <summary>
    /// The cheapest of some variants over the same patients, each with a safety factor that rises until two in a row do no better.
    /// </summary>
    protected static QueueModelPolicy Tune(Unit unit, PolicyChoice choice, RunContext bench, params Func<double, QueueModelPolicy>[] variants)
    {
        if (!unit.PlansShifts() || (choice.Safety is not null && variants.Length == 1))
            return variants[0](choice.Safety ?? 0);

        var patients = ShiftsToTune * 24.0 / unit.Shifts.Starts.Length * unit.Classes.Sum(c => c.NeededArrivals().Mean);
        var experiment = Experiment.OfSize(unit, Math.Clamp(patients, 1000, MostPatientsToTune), bench, runs: 4);
        var tried = new List<(QueueModelPolicy Rule, double Safety, double Cost)>();
        foreach (var variant in variants)
        {
            var first = tried.Count;
            foreach (var safety in choice.Safety is { } given ? [given] : Safeties)
            {
                tried.Add((variant(safety), safety, experiment.Cost(bench.Priority, variant(safety))));
                bench.Progress((double)tried.Count / (variants.Length * Safeties.Length));
                if (tried[first..].Index().MinBy(each => each.Item.Cost).Index < tried.Count - first - 2)
                    break;
            }
        }

        var best = tried.MinBy(each => each.Cost);
        bench.Note($"The safety factor is {best.Safety}.");
        return best.Rule;
    }
}

internal sealed class DedicatedTrainer() : QueueModelTrainer("dedicated")
{
    protected override QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext bench) =>
        new DedicatedPolicy(areas);
}

internal sealed class BalancingTrainer() : QueueModelTrainer("balancing")
{
    protected override QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext bench) =>
        new BalancingPolicy(areas);
}

/// <summary>Tries the cμ order and, where it differs, the cμ/θ order.</summary>
internal sealed class TrackingTrainer() : QueueModelTrainer("tracking")
{
    protected override QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext bench)
    {
        var orders = new Func<AreaQueueModel, double>[]
        {
            area => area.Urgency,
            area => LeavingOrderTrainer.Index(area.Urgency, 1, area.LeavingRate),
        }
            .Select(index => areas.Index().OrderByDescending(area => index(area.Item)).Select(area => area.Index).ToImmutableArray())
            .DistinctBy(order => string.Join(',', order));
        return Tune(
            unit, choice, bench, [.. orders.Select(order => (Func<double, QueueModelPolicy>)(safety => new TrackingPolicy(areas, order, safety)))]);
    }
}

internal sealed class FluidTrainer() : QueueModelTrainer("fluid")
{
    protected override QueueModelPolicy Train(ImmutableArray<AreaQueueModel> areas, Unit unit, PolicyChoice choice, RunContext bench) =>
        Tune(unit, choice, bench, safety => new FluidPolicy(areas, safety));
}

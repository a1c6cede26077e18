using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Simulation;

namespace Hospital.Training.Shifts;

/// <summary>Chooses a staffing policy's safety factor by simulation, unless the site file states it.</summary>
internal static class SafetyTuning
{
    private const int ShiftsToSimulate = 2400;
    private const int MinPatients = 1000;
    private const int MaxPatients = 1_000_000;
    private const int MaxTriesWithoutGain = 2;
    private static readonly double[] SafetyFactors = [0, 0.5, 1, 1.5, 2, 3, 4, 5];

    /// <summary>
    /// The cheapest of some variants over the same patients, each with a safety factor that rises until two in a row do no better.
    /// </summary>
    public static QueueModelPolicy Tune(Unit unit, PolicyChoice choice, RunContext context, IReadOnlyList<PolicyWithSafety> variants)
    {
        var hasOneOption = choice.Safety is not null && variants.Count == 1;
        if (hasOneOption || !unit.PlansShifts())
            return variants[0](choice.Safety ?? 0);

        var experiment = Experiment.OfSize(unit, PatientsToSimulate(unit), context, runs: 4);
        var safetyFactors = choice.Safety is { } stated ? [stated] : SafetyFactors;
        var trials = new List<Trial>();
        foreach (var variant in variants)
        {
            var costs = new List<double>();
            foreach (var safety in safetyFactors)
            {
                var cost = experiment.MeanCost(context.Priority, variant(safety));
                costs.Add(cost);
                trials.Add(new Trial(variant, safety, cost));
                context.Progress((double)trials.Count / (variants.Count * SafetyFactors.Length));
                if (TriesSinceCheapest(costs) >= MaxTriesWithoutGain)
                    break;
            }
        }

        var best = trials.MinBy(trial => trial.Cost)!;
        context.Note($"The safety factor is {best.Safety}.");
        return best.Variant(best.Safety);
    }

    private static double PatientsToSimulate(Unit unit)
    {
        var hours = ShiftsToSimulate * 24.0 / unit.Shifts.Starts.Length;
        var arrivalRate = unit.Classes.Sum(patients => patients.RequiredArrivals().Mean);
        return Math.Clamp(hours * arrivalRate, MinPatients, MaxPatients);
    }

    private static int TriesSinceCheapest(List<double> costs) => costs.Count - 1 - costs.IndexOf(costs.Min());

    private sealed record Trial(PolicyWithSafety Variant, double Safety, double Cost);
}

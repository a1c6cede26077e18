using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.PlainRules;

/// <summary>Finds the rate at which each class gains priority as it waits, by a pattern search over the same simulated patients.</summary>
internal sealed class AccumulatingTrainer : ITrainer
{
    private const int PatientsToSimulate = 200_000;

    // Of the highest rate to the lowest.
    private const double MaxRateRatio = 1000;

    // What a rate is multiplied or divided by in each round, from coarse to fine.
    private static readonly double[] StepFactors = [8, 3, 1.5];

    public string Policy => "accumulating";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext context)
    {
        var search = new RateSearch(Experiment.OfSize(unit, PatientsToSimulate, context, runs: 4), context);
        var equalRates = search.Evaluate(unit.Classes.Select(_ => 1.0));
        var ratesByCost = search.Evaluate(RatesByCost(unit));
        var best = ratesByCost.IsBetterThan(equalRates) ? ratesByCost : equalRates;

        var classesToTune = ClassesToTune(unit);
        foreach (var (round, factor) in StepFactors.Index())
        {
            foreach (var c in classesToTune)
            {
                best = search.ScaleWhileBetter(best, c, factor);
                best = search.ScaleWhileBetter(best, c, 1 / factor);
            }

            context.Progress((round + 1.0) / StepFactors.Length);
        }

        return best.Policy;
    }

    /// <summary>The cost of waiting times the discharge rate, raised where it is too far below the highest.</summary>
    private static IEnumerable<double> RatesByCost(Unit unit)
    {
        var rates = unit.Classes.Select(patients => patients.HourlyCost / patients.RequiredStay().MeanHours).ToList();
        var minRate = (rates.Max() / MaxRateRatio) + 1e-9;
        return rates.Select(rate => Math.Max(rate, minRate));
    }

    /// <summary>A rate matters only to a class that is not protected, and only against another such class.</summary>
    private static List<int> ClassesToTune(Unit unit)
    {
        var unprotected = Enumerable.Range(0, unit.Classes.Length).Where(c => !unit.Classes[c].Protected).ToList();
        return unprotected.Count > 1 ? unprotected : [];
    }

    private sealed record Candidate(AccumulatingPolicy Policy, double MinutesOverLimit, double Cost)
    {
        /// <summary>Keeping the wait limits comes before cost.</summary>
        public bool IsBetterThan(Candidate other) => (MinutesOverLimit, Cost).CompareTo((other.MinutesOverLimit, other.Cost)) < 0;
    }

    private sealed class RateSearch(Experiment experiment, RunContext context)
    {
        public Candidate Evaluate(IEnumerable<double> rates)
        {
            var policy = new AccumulatingPolicy([.. rates.Select(Rounding.ToNineFigures)]);
            var runs = experiment.Run(policy, context.Staffing);
            var minutesOverLimit = Math.Max(0, WaitLimits.ExcessMinutes(experiment.Unit, runs));
            return new Candidate(policy, minutesOverLimit, runs.Average(run => run.Cost));
        }

        /// <summary>Multiplies one class's rate by a factor for as long as that helps.</summary>
        public Candidate ScaleWhileBetter(Candidate best, int patientClass, double factor)
        {
            while (true)
            {
                var rates = best.Policy.Rates.SetItem(patientClass, best.Policy.Rates[patientClass] * factor);
                if (rates.Max() / rates.Min() > MaxRateRatio)
                    return best;

                var next = Evaluate(rates);
                if (!next.IsBetterThan(best))
                    return best;

                best = next;
            }
        }
    }
}

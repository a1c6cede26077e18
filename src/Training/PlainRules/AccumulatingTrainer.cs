using Hospital.Policies.Input;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Trainers;

namespace Hospital.Training.PlainRules;

/// <summary>Finds each class's rate by a pattern search over the same simulated patients.</summary>
internal sealed class AccumulatingTrainer : ITrainer
{
    private const int Patients = 200_000;
    private const double WidestRatio = 1000;
    private static readonly double[] Steps = [8, 3, 1.5];

    public string Policy => "accumulating";

    public IPolicy Train(Unit unit, PolicyChoice choice, RunContext bench)
    {
        var experiment = Experiment.OfSize(unit, Patients, bench, runs: 4);
        var free = Enumerable.Range(0, unit.Classes.Length).Where(c => !unit.Classes[c].Protected).ToList();
        var worth = unit.Classes.Select(c => c.HourlyCost / c.NeededStay().MeanHours).ToList();
        var best = new[] { worth.Select(_ => 1.0), worth.Select(each => Math.Max(each, (worth.Max() / WidestRatio) + 1e-9)) }.Select(Try)
            .MinBy(Judged);
        foreach (var (round, step) in Steps.Index())
        {
            foreach (var c in free.Count > 1 ? free : [])
            {
                foreach (var factor in (double[])[step, 1 / step])
                {
                    while (best.Rule.Rates.SetItem(c, best.Rule.Rates[c] * factor) is var rates && rates.Max() / rates.Min() <= WidestRatio
                        && Try(rates) is var next && Judged(next).CompareTo(Judged(best)) < 0)
                    {
                        best = next;
                    }
                }
            }

            bench.Progress((round + 1.0) / Steps.Length);
        }

        return best.Rule;

        (AccumulatingPolicy Rule, double Excess, double Cost) Try(IEnumerable<double> rates)
        {
            var rule = new AccumulatingPolicy([.. rates.Select(Rounding.Settled)]);
            var runs = experiment.Run(rule, bench.Staffing);
            return (rule, Math.Max(0, WaitLimits.Excess(unit, runs)), runs.Average(run => run.Cost));
        }

        static (double, double) Judged((AccumulatingPolicy Rule, double Excess, double Cost) tried) => (tried.Excess, tried.Cost);
    }
}

using System.Collections.Immutable;
using Hospital.Policies.Priority;
using Hospital.Policies.Sites;
using Hospital.Policies.Staffing;
using Hospital.Training.Statistics;

namespace Hospital.Training.Simulation;

/// <summary>Independent runs of a unit. Every policy that it is given meets the same patients.</summary>
/// <param name="Unit">The model.</param>
/// <param name="Hours">Measured in each run.</param>
/// <param name="WarmupHours">Before those.</param>
/// <param name="Runs">How many.</param>
/// <param name="Bench">The seed and the threads.</param>
internal sealed record Experiment(Unit Unit, double Hours, double WarmupHours, int Runs, RunContext Bench)
{
    /// <summary>Changes how each run starts, given a stream of chance of its own.</summary>
    public Func<SimulationStart, Random, SimulationStart>? Start { get; init; }

    public double HourOfWeek { get; init; }

    /// <summary>Takes the place of the model's arrivals.</summary>
    public Func<Random, IArrivals>? Arrivals { get; init; }

    public static double UsualWarmup(Unit unit) => Math.Max(HourlyProfile.Week, 20 * unit.Classes.Max(c => c.NeededStay().MeanHours));

    /// <summary>Runs that hold about so many patients in all, each long enough to forget that it started empty.</summary>
    public static Experiment OfSize(Unit unit, double patients, RunContext bench, int runs = 8)
    {
        var rate = Math.Max(1e-6, unit.Classes.Sum(c => c.NeededArrivals().Mean));
        var hours = patients / runs / rate;
        return new Experiment(unit, hours, Math.Min(UsualWarmup(unit), hours / 2), runs, bench);
    }

    public ImmutableArray<RunResult> Run(IPriorityPolicy priority, IStaffingPolicy staffing, Action<double>? progress = null)
    {
        var done = 0;
        return Bench.Each(Runs, run =>
        {
            var result = Open(run, priority, staffing).Measure(WarmupHours, Hours);
            progress?.Invoke((double)Interlocked.Increment(ref done) / Runs);
            return result;
        });
    }

    public double Cost(IPriorityPolicy priority, IStaffingPolicy staffing) => Run(priority, staffing).Average(run => run.Cost);

    public UnitSimulation Open(int run, IPriorityPolicy priority, IStaffingPolicy staffing)
    {
        var seed = Seeds.Derive(Bench.Seed, run);
        var arrivals = Arrivals?.Invoke(Seeds.Stream(seed, 0)) ?? new ModelArrivals(Unit, HourOfWeek, Seeds.Stream(seed, 0));
        var opening = new SimulationStart(arrivals, Seeds.Stream(seed, 1)) { HourOfWeek = HourOfWeek };
        return new UnitSimulation(Unit, priority, staffing, Start?.Invoke(opening, Seeds.Stream(seed, 2)) ?? opening);
    }
}

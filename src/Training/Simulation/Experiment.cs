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
/// <param name="Context">The seed and the threads.</param>
internal sealed record Experiment(Unit Unit, double Hours, double WarmupHours, int Runs, RunContext Context)
{
    /// <summary>A unit has forgotten that it started empty after this many of its longest mean stay.</summary>
    private const int WarmupStays = 20;

    /// <summary>Keeps the length of a run finite where nobody comes.</summary>
    private const double MinArrivalsPerHour = 1e-6;

    // A run's random streams are separate, so that what a policy draws never changes who comes.
    private const int ArrivalStream = 0;
    private const int PolicyStream = 1;
    private const int StartStream = 2;
    private const int NeedsStream = 3;

    /// <summary>Changes how each run starts, given a random stream of its own.</summary>
    public Func<SimulationStart, Random, SimulationStart>? AdjustStart { get; init; }

    /// <summary>When each run starts, in local hours since Monday 00:00.</summary>
    public double HourOfWeek { get; init; }

    /// <summary>Takes the place of the model's arrivals.</summary>
    public Func<Random, IArrivals>? Arrivals { get; init; }

    public static double UsualWarmup(Unit unit)
    {
        var longestStay = unit.Classes.Max(patients => patients.RequiredStay().MeanHours);
        return Math.Max(HourlyProfile.HoursPerWeek, WarmupStays * longestStay);
    }

    /// <summary>Runs that hold about so many patients in all, each long enough to forget that it started empty.</summary>
    public static Experiment OfSize(Unit unit, double patients, RunContext context, int runs = 8)
    {
        var arrivalsPerHour = Math.Max(MinArrivalsPerHour, unit.Classes.Sum(patientClass => patientClass.RequiredArrivals().Mean));
        var hours = patients / runs / arrivalsPerHour;
        var warmupHours = Math.Min(UsualWarmup(unit), hours / 2);
        return new Experiment(unit, hours, warmupHours, runs, context);
    }

    public ImmutableArray<RunResult> Run(IPriorityPolicy priority, IStaffingPolicy staffing, Action<double>? progress = null)
    {
        var finished = 0;
        return Context.InParallel(Runs, run =>
        {
            var result = RunOne(run, priority, staffing);
            var finishedSoFar = Interlocked.Increment(ref finished);
            progress?.Invoke((double)finishedSoFar / Runs);
            return result;
        });
    }

    /// <summary>For each hour, over all runs.</summary>
    public double MeanCost(IPriorityPolicy priority, IStaffingPolicy staffing) => Run(priority, staffing).Average(run => run.Cost);

    public RunResult RunOne(int run, IPriorityPolicy priority, IStaffingPolicy staffing) =>
        StartRun(run, priority, staffing).Measure(WarmupHours, Hours);

    /// <summary>One run, by its number, at its start.</summary>
    public UnitSimulation StartRun(int run, IPriorityPolicy priority, IStaffingPolicy staffing)
    {
        var seed = Seeds.Derive(Context.Seed, run);
        var arrivalRandom = Seeds.Stream(seed, ArrivalStream);
        var arrivals = Arrivals is null ? new ModelArrivals(Unit, HourOfWeek, arrivalRandom) : Arrivals(arrivalRandom);

        var start = new SimulationStart(arrivals, Seeds.Stream(seed, PolicyStream)) { HourOfWeek = HourOfWeek };
        if (NeedsModel.AppliesTo(Unit))
            start = start with { NeedsOfNext = new NeedsModel(Unit).DrawingFrom(Seeds.Stream(seed, NeedsStream)) };
        if (AdjustStart is not null)
            start = AdjustStart(start, Seeds.Stream(seed, StartStream));

        return new UnitSimulation(Unit, priority, staffing, start);
    }
}

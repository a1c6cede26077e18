using Hospital.Policies.Input;
using Hospital.Policies.SiteFiles;
using Hospital.Policies.Sites;
using Hospital.Training.Simulation;
using Hospital.Training.Studies;
using NodaTime;

namespace Hospital;

/// <summary>Studies a site from code. The work only computes, and so is done before the call returns.</summary>
public static class SiteDefinitionExtensions
{
    /// <summary>One run would give an interval of no width.</summary>
    private const int MinRuns = 2;

    private const double ProgressAfterTraining = 0.5;

    /// <summary>Trains the site's policies, and simulates a unit under them, as <c>hospital simulate</c> does.</summary>
    /// <param name="site">Each class needs its <c>arrivalsPerHour</c> and <c>stay</c>.</param>
    /// <param name="options">What to simulate.</param>
    /// <param name="cancellationToken">It is heeded between runs.</param>
    /// <exception cref="InvalidInputException">The unit or a policy is unknown, or the model lacks something.</exception>
    /// <exception cref="ArgumentOutOfRangeException">An option is out of its range.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static SimulationResult Simulate(
        this SiteDefinition site, SimulationOptions options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(site);
        ArgumentNullException.ThrowIfNull(options);
        RequireInRange(options);
        cancellationToken.ThrowIfCancellationRequested();

        var chosen = site.Site.WithPolicy(PolicyKind.Priority, options.Priority).WithPolicy(PolicyKind.Staffing, options.Staffing);
        var context = new RunContext(options.Seed) { Threads = options.Threads, CancellationToken = cancellationToken };
        var settings = new SimulationSettings(context)
        {
            Runs = options.Runs,
            Hours = options.Length.TotalHours,
            WarmupHours = options.Warmup?.TotalHours,
        };

        return SimulationStudy.Conduct(chosen, ShownUnit(chosen, options.Unit), settings, study =>
        {
            var notes = new List<string>();
            var progress = new RisingProgress(options.Progress);
            var policies = study.Train(share => progress.Report(share * ProgressAfterTraining), notes.Add);
            var report = study.Run(policies, share => progress.Report(double.Lerp(ProgressAfterTraining, 1, share)));
            return new SimulationResult(report, notes);
        });
    }

    private static Unit ShownUnit(Site site, string? id)
    {
        if (id is null && site.Units.Length > 1)
        {
            var ids = string.Join(", ", site.Units.Select(unit => unit.Id));
            throw new InvalidInputException($"site {site.Id} has the units {ids}; set the options' Unit to one of them.");
        }

        return site.RequiredUnit(id);
    }

    private static void RequireInRange(SimulationOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Length, Duration.FromHours(SimulationSettings.MinHours));
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Warmup ?? Duration.Zero, Duration.Zero, nameof(options.Warmup));
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Runs, MinRuns);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Runs, SimulationSettings.MaxRuns);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
    }
}

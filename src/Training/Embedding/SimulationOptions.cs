using Hospital.Training.Studies;
using NodaTime;

namespace Hospital;

/// <summary>What to simulate, and for how long. The defaults are those of <c>hospital simulate</c>.</summary>
public sealed class SimulationOptions
{
    /// <summary>The id of the unit to report on, in a site of several. Units that are connected to it are run with it.</summary>
    public string? Unit { get; set; }

    /// <summary>The name of a priority policy, the product's or a custom one, to run in every unit in place of the site's.</summary>
    public string? Priority { get; set; }

    /// <summary>The name of a staffing policy, the product's or a custom one, to run in every unit in place of the site's.</summary>
    public string? Staffing { get; set; }

    /// <summary>Measured in each run. The default is 365 days.</summary>
    public Duration Length { get; set; } = Duration.FromHours(SimulationSettings.DefaultHours);

    /// <summary>Run from empty before that. The default is 20 mean stays, and at least a week.</summary>
    public Duration? Warmup { get; set; }

    /// <summary>Independent runs, which give the intervals: from 2 to 100,000. The default is 20.</summary>
    public int Runs { get; set; } = SimulationSettings.DefaultRuns;

    /// <summary>The result follows from it, on any number of threads. With one seed, all policies meet the same patients.</summary>
    public int Seed { get; set; } = 1;

    /// <summary>The most threads to use. The default is one for each processor.</summary>
    public int Threads { get; set; } = Environment.ProcessorCount;

    /// <summary>Is told the share of the work that is done, which rises to 1. It is called on any of the threads, one at a time.</summary>
    public IProgress<double>? Progress { get; set; }
}

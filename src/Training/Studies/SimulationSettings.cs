using Hospital.Training.Simulation;

namespace Hospital.Training.Studies;

/// <summary>What a user asks of a simulation.</summary>
/// <param name="Context">For training. The runs derive their own from it.</param>
internal sealed record SimulationSettings(RunContext Context)
{
    public const int DefaultRuns = 20;
    public const int MaxRuns = 100_000;
    public const double DefaultHours = 365 * 24;
    public const double MinHours = 0.001;
    public const double MaxHours = 1e9;

    public int Runs { get; init; } = DefaultRuns;

    /// <summary>Measured in each run. Null for a year, or for what <see cref="RealInputs"/> gives.</summary>
    public double? Hours { get; init; }

    /// <summary>Null for the model's usual.</summary>
    public double? WarmupHours { get; init; }

    /// <summary>Puts a real census or real arrivals in place of the model's. They tell of one unit, which is then run alone.</summary>
    public Func<Experiment, Experiment>? RealInputs { get; init; }

    /// <summary>The runs draw from a stream of their own, and so not the patients on whom the policies are trained.</summary>
    public RunContext ContextOfRuns => Context.WithDerivedSeed(0);
}

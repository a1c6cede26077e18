using Hospital.Training.Trainers;

namespace Hospital;

/// <summary>Adds training to an engine that has no host.</summary>
public static class InMemoryEngineOptionsExtensions
{
    /// <summary>
    /// Trains the policies that the site names as the engine is made, which may take seconds. Without this, such a policy gives way to
    /// today's practice, and its decisions say so.
    /// </summary>
    public static InMemoryEngineOptions UseTraining(this InMemoryEngineOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);

        options.Trainer = new PolicyTrainer();
        return options;
    }
}

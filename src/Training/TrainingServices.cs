using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Worker;
using Hospital.Training.Trainers;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Hospital.Training;

/// <summary>Adds training to an embedded engine.</summary>
public static class TrainingServices
{
    /// <summary>
    /// Trains the policies that the site file names as the host starts. Without this, such a policy gives way to today's practice.
    /// </summary>
    public static DecisionEngineBuilder UseTraining(this DecisionEngineBuilder engine)
    {
        ArgumentNullException.ThrowIfNull(engine);
        engine.Services.TryAddSingleton<IPolicyTrainer, PolicyTrainer>();
        return engine;
    }
}

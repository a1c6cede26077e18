using Hospital.DecisionEngine.Promotion;
using Hospital.DecisionEngine.Worker;
using Hospital.Training.Forecasting.Live;
using Hospital.Training.ShiftForecasts;
using Hospital.Training.Trainers;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace Hospital.Training;

/// <summary>Adds training to an embedded engine.</summary>
public static partial class TrainingServices
{
    /// <summary>
    /// Trains the policies that the site file names as the host starts. Without this, such a policy gives way to today's practice.
    /// It also forecasts each unit's arrivals from the journal, for shift plans to go by.
    /// </summary>
    public static DecisionEngineBuilder UseTraining(this DecisionEngineBuilder engine)
    {
        ArgumentNullException.ThrowIfNull(engine);
        engine.Services.TryAddSingleton<IPolicyTrainer>(services =>
        {
            var logger = services.GetRequiredService<ILogger<PolicyTrainer>>();
            return new PolicyTrainer { Starting = (policy, unit) => LogTraining(logger, policy, unit) };
        });

        engine.Services.TryAddSingleton<LiveForecasts>();
        engine.Services.AddHostedService<ShiftForecastService>();
        return engine;
    }

    [LoggerMessage(LogLevel.Information, "Training {Policy} for unit {Unit}, as the site file is new or has changed.")]
    private static partial void LogTraining(ILogger logger, string policy, string unit);
}

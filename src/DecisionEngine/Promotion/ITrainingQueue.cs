namespace Hospital.DecisionEngine.Promotion;

/// <summary>Shares rounds between trainers. A job whose trainer dies goes to another.</summary>
internal interface ITrainingQueue
{
    /// <summary>Does one job, which counts as done once this returns. It is set before the host starts.</summary>
    Func<TrainingJob, CancellationToken, Task>? JobHandler { get; set; }

    Task EnqueueAsync(TrainingJob job, CancellationToken cancellationToken);
}

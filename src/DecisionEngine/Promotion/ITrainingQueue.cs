namespace Hospital.DecisionEngine.Promotion;

/// <summary>A round that is wanted. The policy log says whether it still is.</summary>
internal sealed record TrainingJob(string Site, string Unit);

/// <summary>Shares rounds between trainers. A job whose trainer dies goes to another.</summary>
internal interface ITrainingQueue
{
    /// <summary>Given before the host starts. A job is done once this returns.</summary>
    Func<TrainingJob, CancellationToken, Task>? Work { get; set; }

    Task EnqueueAsync(TrainingJob job, CancellationToken cancellationToken);
}

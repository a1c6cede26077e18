namespace Hospital.DecisionEngine.Promotion;

/// <summary>A round that is wanted. The policy log says whether it still is.</summary>
internal sealed record TrainingJob(string Site, string Unit);

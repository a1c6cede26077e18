namespace Hospital.Training.WaitLimit;

/// <summary>How a threshold policy does in the long run.</summary>
/// <param name="Cost">For each hour.</param>
/// <param name="MinutesOverLimit">Of the class that is furthest over its wait limit; negative where every limit holds.</param>
internal readonly record struct ThresholdOutcome(double Cost, double MinutesOverLimit);

namespace Hospital.Training.Adp;

/// <summary>What a bed was found to be worth to each contender in one state.</summary>
/// <param name="State">The state.</param>
/// <param name="Contenders">The classes that could take the bed.</param>
/// <param name="Values">By contender. Only their differences mean anything.</param>
internal sealed record BedValueEstimate(DecisionState State, int[] Contenders, double[] Values);

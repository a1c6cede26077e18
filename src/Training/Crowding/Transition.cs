namespace Hospital.Training.Crowding;

/// <summary>An arrival, a discharge or a patient leaving, and the head counts just after it, before any free bed is filled.</summary>
internal readonly record struct Transition(double Rate, HeadCounts Next);

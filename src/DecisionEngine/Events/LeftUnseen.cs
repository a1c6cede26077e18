namespace Hospital.DecisionEngine.Events;

/// <summary>A patient leaves without being seen.</summary>
public sealed class LeftUnseen : VisitEvent;

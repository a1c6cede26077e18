namespace Hospital.DecisionEngine.Events;

/// <summary>A patient leaves the unit.</summary>
public sealed class Discharge : VisitEvent;
